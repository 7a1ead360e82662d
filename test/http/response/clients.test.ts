import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import axios from 'axios';
import { buffered } from 'expect-assertive';
import express from 'express';
import Fastify from 'fastify';
import got from 'got';
import { Hono } from 'hono';
import { request as playwright } from 'playwright-core';
import supertest from 'supertest';
import { fetch as undiciFetch } from 'undici';
import { afterAll, describe, expect, test } from 'vitest';
import { asResponse } from '../../../src/http/response/index.js';
import { serve } from '../../support/http.js';
import { failure, misuse } from '../../support/messages.js';
import '../../support/probe.js';

const TEXT = { 'content-type': 'text/plain; charset=utf-8' };
const JSON_TYPE = { 'content-type': 'application/json' };
const ROUTES = {
  '/json': [
    201,
    {
      ...JSON_TYPE,
      'X-Tag': ['a', 'b'],
      'set-cookie': ['a=1', 'b=2; Expires=Wed, 01 Jan 2098 00:00:00 GMT'],
    },
    '{"name":"Zoë"}',
  ],
  '/json-string': [200, JSON_TYPE, '"7"'],
  '/empty': [204, {}, null],
  '/moved': [302, { location: '/json' }, ''],
  '/gzip': [200, { ...TEXT, 'content-encoding': 'gzip' }, gzipSync('Zoë')],
  '/deflate': [200, { ...TEXT, 'content-encoding': 'deflate' }, deflateSync('Zoë')],
  '/br': [200, { ...TEXT, 'content-encoding': 'br' }, brotliCompressSync('Zoë')],
  '/latin1': [
    200,
    { 'content-type': 'text/plain; charset=iso-8859-1' },
    Buffer.from('Zoë', 'latin1'),
  ],
};

const app = express();
const fastify = Fastify();
const hono = new Hono();
for (const [path, [status, headers, body]] of Object.entries(ROUTES)) {
  app.get(path, (_, response) => {
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
    response.status(status).end(body ?? undefined);
  });
  fastify.get(path, (_, reply) =>
    reply
      .code(status)
      .headers(headers)
      .send(body && Buffer.from(body)),
  );
  hono.get(path, (context) => context.body(body, status, headers));
}
const { url, close } = await serve(app);
const browser = await playwright.newContext({ baseURL: url });
afterAll(() => Promise.all([browser.dispose(), close(), fastify.close()]));

const axiosGet = (path, options) =>
  axios.get(path, { baseURL: url, proxy: false, validateStatus: null, ...options });
const CLIENTS = {
  fetch: (path) => fetch(url + path, { redirect: 'manual' }),
  undici: (path) => undiciFetch(url + path, { redirect: 'manual' }),
  Hono: (path) => hono.request(path),
  supertest: (path) => supertest(app).get(path),
  'supertest, as bytes': (path) => supertest(app).get(path).responseType('blob'),
  inject: (path) => fastify.inject(path),
  axios: (path) => axiosGet(path, { maxRedirects: 0 }),
  'axios, as bytes': (path) =>
    axiosGet(path, { maxRedirects: 0, responseType: 'arraybuffer', decompress: false }),
  got: (path) => got(url + path, { followRedirect: false }),
  Playwright: (path) => browser.get(path, { maxRedirects: 0 }),
  plain: (path) => ({ status: ROUTES[path][0], headers: ROUTES[path][1], body: ROUTES[path][2] }),
};

describe.each(Object.entries(CLIENTS))('%s', (client, get) => {
  test('status, headers and cookies need no waiting', async () => {
    const response = await get('/json');
    expect(response).toBeCreated();
    expect(response).toHaveContentType('application/json');
    expect(response).toHaveHeader('x-TAG', 'a');
    expect(response).toHaveHeader('x-tag', 'a, b');
    expect(response).toHaveCookie('a', '1');
    expect(response).toHaveCookie('b', { value: '2', expires: new Date('2098-01-01') });
    expect(await get('/moved')).toRedirect('/json', 302);
  });

  test.each([
    ['/json', '{"name":"Zoë"}'],
    ['/json-string', '"7"'],
    ['/empty', ''],
    ['/gzip', 'Zoë'],
    ['/deflate', 'Zoë'],
    ['/br', 'Zoë'],
  ])('the body of %s', async (path, text) => {
    await expect(await get(path)).toProbeBody(text);
  });

  test('a body in another charset is read right, or refused with the way out', async () => {
    const response = await buffered(get('/latin1')).catch((error) => error);
    if (['supertest', 'axios'].includes(client)) expect(response.message).toMatch(/responseType/);
    else expect(response).toProbeBody('Zoë');
  });

  test('buffered makes every matcher synchronous', async () => {
    const response = await buffered(get('/json'));
    expect(failure(() => expect(response).toProbeBody(''))).toContain('Zoë');
  });
});

test.each([
  ['fetch', () => fetch(`${url}/moved`)],
  ['supertest', () => supertest(app).get('/moved').redirects(1)],
  ['axios', () => axiosGet('/moved')],
  ['got', () => got(`${url}/moved`)],
])('when %s followed the redirect, the failure says how to stop it', async (_, get) => {
  const response = await get();
  expect(failure(() => expect(response).toRedirect('/json'))).toMatchSnapshot();
  expect(() => expect(response).not.toRedirect('/json')).toThrow('followed a redirect');
});

test("axios's error is not its response", async () => {
  const error = await axiosGet('/moved', { maxRedirects: 0, validateStatus: () => false }).catch(
    (thrown) => thrown,
  );
  expect(misuse(error, 'toBeOk')).toContain('pass its .response');
});

test('a stream is not used up', async () => {
  const response = await axiosGet('/json', { responseType: 'stream' });
  expect(misuse(response, 'toProbeBody', '')).toContain('is a stream');
  response.data.destroy();
  expect(
    misuse({ status: 200, headers: {}, body: new Response('a').body }, 'toProbeBody', ''),
  ).toContain('Read it first');
});

test.each([
  [{ status: 'active', body: '…' }],
  [{ status: 404, title: 'Not found' }],
  [{ status: 200, headers: {}, items: [] }],
  [{ status: 200, headers: ['id', 'name'], body: [] }],
])('%j is data', (data) => {
  expect(asResponse(data)).toBeUndefined();
});
