/* global document, DataTransfer -- some functions here run in the browser */
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { testClient } from 'expect-assertive';
import fc from 'fast-check';
import { findChromium, withPage } from '../html/browser.js';
import { formPages } from '../html/form-pages.js';

const seed = Number(process.env.SEED ?? 1);
const FORMS = Number(process.env.FORMS ?? 40);
const PAGE = '/shop/page?own=1';

const KINDS = {
  'in the query': '',
  'URL-encoded': 'method="post"',
  'as multipart': 'method="POST" enctype="multipart/form-data"',
  'as plain text': 'method="post" enctype="text/plain"',
};

export default async function run() {
  const browser = findChromium();
  if (!browser) {
    return [{ name: 'Forms beside Chromium', skipped: 'as there is no chromium on the PATH' }];
  }

  const site = await startSite();
  try {
    return await withPage(browser, (page) => compareAll(page, site), site.origin);
  } finally {
    site.server.close().closeAllConnections();
  }
}

/** Serves `site.current`, and reports any request that a form makes as the event `form`. */
async function startSite() {
  const site = {};
  site.server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    if (url === '/favicon.ico') return response.writeHead(204).end();
    if (!headers.referer) {
      response.writeHead(200, { 'content-type': `text/html; charset=${site.current.charset}` });
      return response.end(
        site.current.markup.replace(/\P{ASCII}/gu, (one) => `&#${one.codePointAt(0)};`),
      );
    }
    const body = (await buffer(request)).toString('latin1');
    const sent = JSON.stringify([
      method,
      url,
      headers.origin,
      headers.referer,
      headers['content-type'],
      body,
    ]);
    const boundary = /boundary=(.+)/.exec(headers['content-type'] ?? '')?.[1];
    site.server.emit('form', boundary ? sent.replaceAll(boundary, 'BOUNDARY') : sent);
    response.writeHead(204).end();
  });
  await once(site.server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(site, { origin: `http://127.0.0.1:${site.server.address().port}` });
}

async function compareAll(page, site) {
  const results = [];
  for (const [index, [kind, start]] of Object.entries(KINDS).entries()) {
    const failures = [];
    for (const form of fc.sample(formPages(start), { seed: seed * 10 + index, numRuns: FORMS })) {
      site.current = form;
      const [theirs, ours] = await sendBoth(page, site, form);
      if (ours !== theirs) {
        failures.push(`${form.markup}\n    Chromium: ${theirs}\n    submit:   ${ours}`);
      }
    }
    const name = `Random forms sent ${kind}, beside Chromium's bytes`;
    results.push({ name, passed: FORMS - failures.length, total: FORMS, failures });
  }
  return results;
}

async function sendBoth(page, { server, origin }, { fields, press }) {
  const capture = async (send) => (await Promise.all([once(server, 'form'), send()]))[0][0];
  await page.goto(origin + PAGE);
  let button;
  const theirs = await capture(
    async () => (button = await page.evaluate(fillAndSend, { fields, press })),
  );

  const client = testClient(origin);
  const files = fields.files?.map(({ text, name, type }) => new File([text], name, { type }));
  const response = await client.get(PAGE);
  const ours = await capture(() =>
    client.submit(response, '#f', { ...fields, files }, { button }),
  ).catch((error) => error.message);
  return [theirs, ours];
}

/** Returns a selector for the button that it pressed, or `false`. */
function fillAndSend({ fields: { files = [], ...fields }, press }) {
  const form = document.getElementById('f');
  for (const [name, value] of Object.entries(fields)) {
    for (const control of form.querySelectorAll(`[name="${name}"]`)) {
      if (control.type === 'checkbox') control.checked = value.includes(control.value);
      else if (!control.options) control.value = value;
      else for (const option of control.options) option.selected = value.includes(option.value);
    }
  }
  const transfer = new DataTransfer();
  for (const { text, name, type } of files) transfer.items.add(new File([text], name, { type }));
  form.querySelector('[name="files"]').files = transfer.files;

  const buttons = [...document.querySelectorAll(':is(button, input):enabled')].filter(
    (one) => one.form === form && /^(?:submit|image)$/.test(one.type),
  );
  // Against the standard, Chromium writes the query of a GET as plain text if the enctype says so.
  const isGarbled = (one) =>
    (one.formMethod || form.method) === 'get' && (one.formEnctype || form.enctype) === 'text/plain';
  const button = buttons.filter((one) => !isGarbled(one))[press];
  form.requestSubmit(button);

  const pathTo = (element) =>
    element === document.body
      ? 'body'
      : `${pathTo(element.parentNode)} > :nth-child(${[...element.parentNode.children].indexOf(element) + 1})`;
  return button ? pathTo(button) : false;
}
