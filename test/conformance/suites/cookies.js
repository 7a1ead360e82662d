import { once } from 'node:events';
import { createServer } from 'node:http';
import { testClient } from 'expect-assertive';
import fc from 'fast-check';
import { chromium } from 'playwright-core';
import { expect } from '../../support/standalone-expect.js';
import { findChromium } from '../html/browser.js';

const NAME = "Cookies that are kept, against Chromium's";
const FLAGS = ['--disable-background-networking', '--disable-component-update', '--disable-sync'];

const NAMES = ['a', '__Host-a', '__Secure-a', '__host-a', '__Http-a'];
const ATTRIBUTES = [
  ...[
    'Secure',
    'Secure',
    'HttpOnly',
    'Path=/',
    'Path=/',
    'Path=/a',
    'Path=a',
    'SameSite=None',
    'SameSite=Lax',
  ],
  ...['Max-Age=0', 'Max-Age=60', 'Max-Age=-1', 'Max-Age=0s', 'Expires=0'],
  'Expires=Thu, 01 Jan 1970 00:00:01 GMT',
  'Expires=Thursday, 01-Jan-98 00:00:01 GMT',
  'Expires=Wed, 01 Jan 2098 00:00:00 GMT',
  'Expires=1970-01-01T00:00:00.000Z',
];
const lineOf = (name) =>
  fc
    .tuple(
      fc.constantFrom('1', '2', '1, b=2', 'x'.repeat(4096)),
      fc.shuffledSubarray(ATTRIBUTES, { maxLength: 4 }),
    )
    .map(([value, attributes]) => [`${name}=${value}`, ...attributes].join('; '));
const cases = fc
  .constantFrom(...NAMES)
  .chain((name) =>
    fc.tuple(fc.constant(name), fc.array(lineOf(name), { minLength: 1, maxLength: 2 })),
  );

export default async function run() {
  const executablePath = findChromium();
  if (!executablePath) return [{ name: NAME, skipped: 'chromium is not on the PATH' }];

  let lines;
  const app = (request, response) => {
    if (request.url === '/a/set') response.setHeader('set-cookie', lines);
    response.setHeader('content-type', 'text/plain').end(request.headers.cookie ?? '');
  };
  const server = createServer(app).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const browser = await chromium.launch({ executablePath, args: FLAGS });
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    const all = fc.sample(cases, { seed: 13, numRuns: 500 });
    const failures = [];
    for (const [name, sent] of all) {
      lines = sent;
      await page.context().clearCookies();
      const kept = await page.evaluate(() =>
        fetch('/a/set')
          .then(() => fetch('/a/echo'))
          .then((response) => response.text()),
      );
      const client = testClient(app);
      const isSet = expect.toHaveCookie(name).asymmetricMatch(await client.get('/a/set'));
      const inJar = await (await client.get('/a/echo')).text();
      if (inJar !== kept || isSet !== (kept !== '')) {
        failures.push(JSON.stringify(sent).replaceAll(/x{100,}/g, '…'));
      }
    }
    return [{ name: NAME, passed: all.length - failures.length, total: all.length, failures }];
  } finally {
    await browser.close();
    server.close();
  }
}
