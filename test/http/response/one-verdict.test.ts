import http from 'node:http';
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { fetch as ponyfillFetch } from '@whatwg-node/fetch';
import axios from 'axios';
import { testClient } from 'expect-assertive';
import express from 'express';
import Fastify from 'fastify';
import got from 'got';
import nodeFetch from 'node-fetch';
import { createResponse } from 'node-mocks-http';
import { ofetch } from 'ofetch';
import { request as playwright } from 'playwright-core';
import supertest from 'supertest';
import { request as undiciRequest } from 'undici';
import { afterAll, expect, test } from 'vitest';
import { matchers } from '../../../matchers/index.js';
import { serve } from '../../support/http.js';

// Each awkward response, with questions and their right answers. Every client must give that answer,
// with and without .not, or refuse; the snapshot lists the refusals.

const type = (value) => ({ 'content-type': value });
const JSON_TYPE = type('application/json');
const LEAK = '{"id":7,"password":"hunter2"}';
const aboutLeak = [
  [true, 'toHaveJsonPath', 'password'],
  [false, 'toHaveJsonPath', 'token'],
  [true, 'toHaveBody', /hunter2/],
];
const compressed = (coding, compress) => ({
  headers: { ...JSON_TYPE, 'content-encoding': coding },
  body: compress(LEAK),
  questions: aboutLeak,
});
const NAMED_STATUSES = Object.keys(matchers).slice(1, Object.keys(matchers).indexOf('toRedirect'));

const RESPONSES = {
  json: {
    status: 201,
    headers: JSON_TYPE,
    body: LEAK,
    questions: [
      ...aboutLeak,
      ...NAMED_STATUSES.map((name) => [['toBeOk', 'toBeCreated'].includes(name), name]),
      [true, 'toHaveStatus', '2xx'],
      [true, 'toHaveContentType', 'application/json'],
      [true, 'toEqualJson', JSON.parse(LEAK)],
      [true, 'toContainJson', { id: 7 }],
      [true, 'toHaveJsonCount', 2],
      [true, 'toHaveJsonType', 'id', 'integer'],
      [true, 'toHaveJsonStructure', { id: Number }],
      [true, 'toMatchJsonSchema', { required: ['password'] }],
      [false, 'toBeStreamed'],
      [false, 'toRedirect'],
    ],
  },
  gzip: compressed('gzip', gzipSync),
  deflate: compressed('deflate', deflateSync),
  brotli: compressed('br', brotliCompressSync),
  bigInteger: {
    headers: JSON_TYPE,
    body: '{"id":9007199254740993}',
    questions: [
      [true, 'toHaveJsonPath', 'id', 9007199254740993n],
      [false, 'toHaveJsonPath', 'id', 9007199254740992n],
    ],
  },
  jsonString: { headers: JSON_TYPE, body: '"7"', questions: [[true, 'toEqualJson', '7']] },
  jsonLines: {
    headers: type('application/x-ndjson'),
    body: '{"id":1}\r\n\n{"id":2}\n',
    questions: [[true, 'toHaveJsonPath', '*.id', [1, 2]]],
  },
  oneJsonLine: {
    headers: type('application/jsonl'),
    body: '{"id":1}\n',
    questions: [[true, 'toEqualJson', [{ id: 1 }]]],
  },
  lists: {
    headers: {
      vary: 'Origin, Accept-Encoding',
      'x-tag': ['a, b', 'c'],
      'cache-control': ['no-store', 'private'],
      allow: 'GET, POST',
      expires: 'Wed, 01 Jan 2098 00:00:00 GMT',
    },
    questions: [
      [true, 'toHaveHeader', 'vary', 'Origin'],
      [true, 'toHaveHeader', 'vary', 'Origin, Accept-Encoding'],
      [false, 'toHaveHeader', 'vary', expect.not.stringContaining('Origin')],
      [true, 'toHaveHeader', 'x-tag', 'b'],
      [true, 'toHaveHeader', 'x-tag', 'a, b'],
      [true, 'toHaveHeader', 'cache-control', 'private'],
      [true, 'toHaveHeader', 'cache-control', 'no-store, private'],
      [false, 'toHaveHeader', 'allow', 'GET'],
      [false, 'toHaveHeader', 'expires', 'Wed'],
      [true, 'toHaveBody', ''],
    ],
  },
  cookies: {
    headers: {
      'set-cookie': [
        'a=1; Expires=Wed, 01 Jan 2098 00:00:00 GMT',
        'b=x, y',
        'c=; Max-Age=0',
        '__Host-d=1',
      ],
    },
    questions: [
      [true, 'toHaveCookie', 'a', { expires: new Date('2098-01-01') }],
      [true, 'toHaveCookie', 'b', 'x, y'],
      [true, 'toExpireCookie', 'c'],
      [false, 'toHaveCookie', '__Host-d'],
      [true, 'toHaveHeader', 'set-cookie', 'c=; Max-Age=0'],
    ],
  },
  redirect: {
    status: 303,
    headers: { location: '/login?next=%2F' },
    questions: [
      [true, 'toRedirect', '/login', 303],
      [true, 'toRedirect', { query: { next: '/' } }],
      [false, 'toRedirect', '/log'],
    ],
  },
  elsewhere: {
    status: 302,
    headers: { location: 'https://id.test/login' },
    questions: [
      [true, 'toRedirect', { host: 'id.test', path: '/login' }],
      [false, 'toRedirect', '/login'],
    ],
  },
  shiftJis: {
    headers: type('text/html; charset=shift_jis'),
    body: Buffer.from('3c703e94e996a7', 'hex'),
    questions: [
      [true, 'toSeeText', '秘密'],
      [true, 'toContainElement', 'p'],
    ],
  },
  csv: {
    headers: { ...type('text/csv'), 'content-disposition': 'attachment; filename="a, b.csv"' },
    body: '\ufeffid;name\r\n1;Zoë\r\n',
    questions: [
      [true, 'toBeDownload', 'a, b.csv'],
      [true, 'toHaveCsvHeader', ['id', 'name']],
      [true, 'toHaveCsvRows', [[1, 'Zoë']]],
      [true, 'toHaveLine', 0, 'id;name'],
      [true, 'toHaveLineCount', 2],
    ],
  },
  events: {
    headers: type('text/event-stream'),
    body: 'data: 1\n\n',
    questions: [
      [true, 'toHaveServerSentEvent', { data: '1' }],
      [false, 'toHaveServerSentEvent', { data: '2' }],
    ],
  },
};

function answer(name, response) {
  const { status = 200, headers, body = '' } = RESPONSES[name];
  const bytes = Buffer.from(body);
  response.writeHead(status, { ...headers, 'content-length': bytes.length });
  response.end(bytes);
  return response;
}

function parts(name) {
  const { status = 200, headers, body = '' } = RESPONSES[name];
  const pairs = Object.entries(headers).flatMap(([key, values]) =>
    [values].flat().map((value) => [key, value]),
  );
  return { status, headers, pairs, bytes: Buffer.from(body) };
}

const app = express().get('/:name', (request, response) => answer(request.params.name, response));
const fastify = Fastify().get('/:name', (request, reply) => {
  const { status, headers, bytes } = parts(request.params.name);
  return reply.code(status).headers(headers).send(bytes);
});
const { url, close } = await serve(app);
const browser = await playwright.newContext({ baseURL: url });
afterAll(() => Promise.all([browser.dispose(), close(), fastify.close()]));

const manual = { redirect: 'manual' };
const CLIENTS = {
  fetch: (name) => fetch(`${url}/${name}`, manual),
  'node-fetch': (name) => nodeFetch(`${url}/${name}`, manual),
  '@whatwg-node/fetch': (name) => ponyfillFetch(`${url}/${name}`, manual),
  ofetch: (name) => ofetch.raw(`${url}/${name}`, manual),
  undici: (name) => undiciRequest(`${url}/${name}`),
  'node:http': (name) => new Promise((resolve) => http.get(`${url}/${name}`, resolve)),
  supertest: (name) => supertest(url).get(`/${name}`),
  axios: (name) =>
    axios.get(`${url}/${name}`, { proxy: false, maxRedirects: 0, validateStatus: null }),
  got: (name) => got(`${url}/${name}`, { followRedirect: false }),
  Playwright: (name) => browser.get(name, { maxRedirects: 0 }),
  inject: (name) => fastify.inject(`/${name}`),
  testClient: (name) => testClient(app).get(`/${name}`),
  'node-mocks-http': (name) => answer(name, createResponse()),
  Response(name) {
    const { status, pairs, bytes } = parts(name);
    return new Response(bytes, { status, headers: pairs });
  },
  Lambda(name) {
    const { status, headers, bytes } = parts(name);
    const body = bytes.toString('base64');
    return { statusCode: status, multiValueHeaders: headers, body, isBase64Encoded: true };
  },
};

const fetched = {};

async function outcomeOf(assertion) {
  try {
    await assertion();
    return true;
  } catch (error) {
    if (error.name === 'UsageError') return 'refused';
    if (error.message.startsWith('expect(')) return false;
    throw error;
  }
}

test.each(Object.keys(RESPONSES))('%s gets one verdict from every client', async (name) => {
  const refusals = [];
  for (const [isTrue, matcher, ...args] of RESPONSES[name].questions) {
    const refusing = [];
    for (const [client, get] of Object.entries(CLIENTS)) {
      const response = await (fetched[`${client} ${name}`] ??= get(name));
      const plain = await outcomeOf(() => expect(response)[matcher](...args));
      const negated = await outcomeOf(() => expect(response).not[matcher](...args));
      expect([isTrue, 'refused'], `${client}: ${matcher}(${args[0]})`).toContain(plain);
      expect([!isTrue, 'refused'], `${client}: not.${matcher}(${args[0]})`).toContain(negated);
      if ([plain, negated].includes('refused')) refusing.push(client);
    }
    if (refusing.length > 0) {
      refusals.push(`${matcher}(${args.join(', ')}): ${refusing.join(', ')}`);
    }
  }
  expect(refusals).toMatchSnapshot();
});
