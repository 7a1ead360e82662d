// @vitest-environment happy-dom
import { request, testClient } from 'expect-assertive';
import express from 'express';
import { Hono } from 'hono';
import { setCookie } from 'hono/cookie';
import { describe, expect, test } from 'vitest';
import { usageError } from '../../support/messages.js';

const onExpress = express()
  .use(express.text({ type: () => true }))
  .post('/login', (_, response) => response.cookie('sid', 'abc').cookie('b', '2').redirect('/me'))
  .all('/me', ({ headers, body }, response) => response.json({ ...headers, body }));

const onHono = new Hono()
  .post('/login', (context) => {
    setCookie(context, 'sid', 'abc');
    setCookie(context, 'b', '2');
    return context.redirect('/me');
  })
  .all('/me', async ({ req, json }) => {
    const headers = [...req.raw.headers].map(([name, value]) => [name.toLowerCase(), value]);
    return json({ ...Object.fromEntries(headers), body: await req.text() });
  });

describe.each([
  ['Express', onExpress],
  ['Hono', onHono],
])('%s', (_, app) => {
  test('sets cookies, and gets them back', async () => {
    const client = testClient(app);
    const login = await client.post('/login');
    expect(login).toHaveCookie('sid', 'abc');
    expect(login.headers.getSetCookie()).toHaveLength(2);
    expect(await client.get('/me')).toHaveJsonPath('cookie', 'sid=abc; b=2');
  });

  test('gets the headers that a browser would keep for itself', async () => {
    const headers = { Origin: 'https://shop.test', host: 'shop.test', 'sec-fetch-site': 'none' };
    const options = { headers, cookies: { c: 1 }, json: {}, follow: true };
    const response = await testClient(app).post('/login', options);
    expect(response).toContainJson({ origin: 'https://shop.test', host: 'shop.test' });
    expect(response).toHaveJsonPath('sec-fetch-site', 'none');
    expect(response).toHaveJsonPath('cookie', 'c=1; sid=abc; b=2');
    expect(response).not.toHaveJsonPath('content-type');
  });

  test('gets a built request, and forms', async () => {
    const client = testClient(app);
    const built = request('POST', '/me').withCookie('c', 1).withJson(1).build();
    expect(await client.request(built)).toContainJson({ cookie: 'c=1', body: '1' });

    const form = new FormData();
    form.append('file', new File(['hi'], 'a.txt'));
    form.append('a', '1');
    for (const options of [{ form }, { body: form }]) {
      expect(await client.post('/me', options)).toHaveJsonPath('body', /filename="a.txt"[^]*hi/);
    }
    const body = new URLSearchParams('a=1');
    expect(await client.post('/me', { body })).toHaveJsonPath('body', 'a=1');
  });
});

test('a cookie that the app deletes stays deleted, and the environment is left as it was', async () => {
  const response = await testClient(() => {
    const own = new Response(null, { headers: { 'set-cookie': 'a=1' } });
    own.headers.delete('Set-Cookie');
    return own;
  }).get('/');
  expect(response).not.toHaveCookie('a');
  expect(new Response(null, { headers: { 'set-cookie': 'a=1' } }).headers.getSetCookie()).toEqual(
    [],
  );
});

test('a Response from outside the client has lost its cookies, so their absence proves nothing', async () => {
  const response = await onHono.request('/login', { method: 'POST' });
  expect(usageError(() => expect(response).not.toHaveCookie('sid'))).toMatchSnapshot();
  expect(usageError(() => expect(response).not.toExpireCookie('sid'))).toContain('drops');
  expect(usageError(() => expect(response).not.toHaveHeader('Set-Cookie'))).toContain('drops');

  expect(response).not.toHaveHeader('x-powered-by');
  expect(await testClient(onHono).get('/me')).not.toHaveCookie('sid');
  expect({ status: 200, headers: {}, body: '' }).not.toHaveCookie('sid');
});
