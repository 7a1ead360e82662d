import { html, testClient } from 'expect-assertive';
import express from 'express';
import session from 'express-session';
import { describe, expect, test } from 'vitest';
import { usageError } from '../../support/messages.js';

const FORM = `<form method="post" action="save" aria-label="Profile">
  <input type="hidden" name="token" value="t 1">
  <label>Name <input name="user[name]" value="Ada"></label>
  <input type="hidden" name="news" value="0"><input type="checkbox" name="news" value="1" checked>
  <input type="radio" name="size" value="s" checked><input type="radio" name="size" value="m">
  <select name="tags[]" multiple><option selected>a<option value="b">Bee<option disabled>c</select>
  <input name="locked" disabled>
  <button name="do" value="save">Save</button>
  <button name="do" value="drop" formaction="/drop">Delete</button>
</form>`;

/** Serves the markup at /me/edit, and returns what the submitted form sent. */
async function sent(markup, target, fields, options, type = 'text/html') {
  let seen;
  const client = testClient(async (request) => {
    const { method, url, headers } = request;
    const body = Buffer.from(await request.arrayBuffer()).toString('latin1');
    seen = { line: `${method} ${url}`, headers: Object.fromEntries(headers), body };
    return new Response(markup, { headers: { 'content-type': type } });
  });
  await client.submit(await client.get('/me/edit?tab=1'), target, fields, options);
  return seen;
}
const bodyOf = async (...args) => decodeURIComponent((await sent(...args)).body);

describe('submit', () => {
  test('sends what the page holds, with the first button', async () => {
    expect(await sent(FORM, 'form')).toMatchObject({
      line: 'POST http://localhost/me/save',
      headers: {
        'content-type': 'application/x-www-form-urlencoded',
        origin: 'http://localhost',
        referer: 'http://localhost/me/edit?tab=1',
      },
      body: 'token=t+1&user%5Bname%5D=Ada&news=0&news=1&size=s&tags%5B%5D=a&do=save',
    });
  });

  test('puts the fields on top', async () => {
    const fields = { user: { name: 'Bo' }, news: false, size: 'm', tags: ['b', 'a'], token: 7 };
    expect(await bodyOf(FORM, { role: 'form', name: 'Profile' }, fields, { button: false })).toBe(
      'token=7&user[name]=Bo&news=0&size=m&tags[]=a&tags[]=b',
    );
    expect(await bodyOf(FORM, { label: 'Name' }, { news: '0', tags: [] })).toBe(
      'token=t+1&user[name]=Ada&news=0&size=s&do=save',
    );
  });

  test.each([
    ['form', { button: '[value=drop]' }],
    ['form', { button: 'Delete' }],
    ['form', { button: { role: 'button', name: 'Delete' } }],
    [{ role: 'button', name: 'Delete' }, {}],
  ])('at %j with %j presses that button', async (target, options) => {
    const { line, body } = await sent(FORM, target, {}, options);
    expect([line, body.split('&').at(-1)]).toEqual(['POST http://localhost/drop', 'do=drop']);
  });

  test('replaces the query of a GET', async () => {
    const { line } = await sent('<form><input name="q"></form>', 'form', { q: 'é &' });
    expect(line).toBe('GET http://localhost/me/edit?q=%C3%A9+%26');
  });

  test('writes multipart and plain text', async () => {
    const form = (type) => `<form method="post" enctype="${type}">
      <textarea name='a"'>1\n2</textarea><input type="file" name="f"><input type="file" name="g">`;
    const fields = { f: new File(['hi'], 'a.txt', { type: 'text/plain' }) };
    const { headers, body } = await sent(form('multipart/form-data'), 'form', fields);
    expect(
      body.replaceAll(headers['content-type'].split('=')[1], 'B').split('\r\n'),
    ).toMatchSnapshot();
    expect(await bodyOf(form('text/plain'), 'form', fields)).toBe('a"=1\r\n2\r\nf=a.txt\r\ng=\r\n');
  });

  test("writes in the page's charset", async () => {
    const send = (type, start = '') =>
      sent(`${start}<form method="post"><input name="a">`, 'form', { a: 'é日' }, {}, type);
    expect((await send('text/html; charset=latin1')).body).toBe('a=%E9%26%2326085%3B');
    expect(
      await usageError(() => send('text/html', '<meta charset="shift_jis">')),
    ).toMatchSnapshot();
  });

  test('logs in to an app with a session and a token', async () => {
    const app = express().use(
      express.urlencoded(),
      session({ secret: 's', resave: false, saveUninitialized: false }),
    );
    app.get('/login', (request, response) => {
      request.session.token = String(Math.random());
      response.send(
        `<form method="post"><input type="hidden" name="t" value="${request.session.token}"><input name="who">`,
      );
    });
    app.post('/login', ({ body, session }, response) =>
      body.t === session.token ? response.redirect(`/hi/${body.who}`) : response.sendStatus(403),
    );
    app.get('/hi/:who', (request, response) => response.send(`Hi ${request.params.who}`));

    const client = testClient(app);
    const page = await client.get('/login');
    expect(await client.submit(page, 'form', { who: 'Ada' }, { follow: true })).toSeeText('Hi Ada');
    expect(await client.submit(html(page, 'form'), 'form', { t: 'forged' })).toBeForbidden();
  });

  test.each([
    ['a field that it lacks', FORM, 'form', { tokn: 'x' }],
    ['a field like none', FORM, 'form', { password: 'x' }],
    ['an option that it lacks', FORM, 'form', { tags: 'z' }],
    ["an option's label", FORM, 'form', { tags: 'Bee' }],
    ['a disabled option', FORM, 'form', { tags: 'c' }],
    ['a radio button that it lacks', FORM, 'form', { size: 'xl' }],
    ['a choice that is not made', FORM, 'form', { size: true }],
    ['a disabled field', FORM, 'form', { locked: 'x' }],
    ['a button as a field', FORM, 'form', { do: 'drop' }],
    ['too many values', FORM, 'form', { token: ['a', 'b'] }],
    ['a file for a text', FORM, 'form', { token: new Blob([]) }],
    ['null', FORM, 'form', { token: null }],
    ['a button that it lacks', FORM, 'form', {}, { button: 'Go on!' }],
    ['an unknown option', FORM, 'form', {}, { folow: true }],
    ['no form', FORM, '#login'],
    ['two forms', FORM + FORM, 'form'],
    ['what is no form', FORM, 'label'],
    ['a disabled button', '<form><button disabled>Go', 'form'],
    ['a dialog', '<form method="dialog">', 'form'],
    ['a script', '<form action="javascript:go()">', 'form'],
    ['another site', '<form action="https://pay.invalid/">', 'form'],
  ])('refuses %s', async (_, ...args) => {
    expect(await usageError(() => sent(...args))).toMatchSnapshot();
  });

  test("reaches the app at the name in the client's Host header", async () => {
    const client = testClient(({ url }) => new Response(url)).withHeaders({ host: 'shop.test' });
    const response = await client.submit(
      '<form method="post" action="http://shop.test/a">',
      'form',
    );
    expect(response).toHaveBody('http://localhost/a');
  });

  test('takes markup if the action does not depend on its address', async () => {
    const client = testClient((request) => new Response(request.url));
    expect(await client.submit('<form action="/find"><input name="q">', 'form')).toHaveBody(
      'http://localhost/find?q=',
    );
    expect(await usageError(() => client.submit(FORM, 'form'))).toMatchSnapshot();
  });
});
