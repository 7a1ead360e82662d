import { deflateRawSync, gzipSync } from 'node:zlib';
import axios from 'axios';
import { configure, html, json, testClient } from 'expect-assertive';
import express from 'express';
import got from 'got';
import nodeFetch from 'node-fetch';
import supertest from 'supertest';
import { afterAll, describe, expect, test } from 'vitest';
import { plainResponse, serve } from '../../support/http.js';
import { failure, misuse, usageError } from '../../support/messages.js';
import { configureForTest } from '../../support/settings.js';

const app = express()
  .get('/login', (_, response) => response.cookie('sid', '1').clearCookie('old').redirect('/'))
  .get('/private', (request, response) => response.redirect(`http://${request.headers.host}/login`))
  .get('/crash', () => {
    throw new Error('No such order');
  })
  .get('/', (request, response) => response.json({ cookie: request.headers.cookie ?? null }));
const { url, close } = await serve(app);
afterAll(close);

describe.each([
  ['fetch', () => fetch(`${url}/login`)],
  ['node-fetch', () => nodeFetch(`${url}/login`)],
  ['supertest', () => supertest(url).get('/login').redirects(1)],
  ['axios', () => axios.get(`${url}/login`, { proxy: false })],
  ['got', () => got(`${url}/login`)],
  ['testClient', () => testClient(app).get('/login', { follow: true })],
])('after %s followed a redirect', (_, get) => {
  test.each([
    ['toHaveCookie', 'sid'],
    ['toExpireCookie', 'old'],
    ['toHaveHeader', 'Set-Cookie'],
    ['toHaveHeader', 'location', '/'],
    ['toHaveStatus', '3xx'],
    ['toBeFound'],
    ['toRedirect', '/'],
  ])('.not.%s(%s) cannot rule out what it sent', async (matcher, ...args) => {
    const response = await get();
    expect(usageError(() => expect(response).not[matcher](...args))).toContain(
      'followed a redirect',
    );
    expect(failure(() => expect(response)[matcher](...args))).toContain('followed a redirect');
  });

  test('the response at its end can be asked about', async () => {
    const response = await get();
    expect(response).not.toHaveHeader('x-debug');
    expect(response).not.toBeServerError();
    expect(response).not.toHaveStatus(304);
  });
});

test('testClient knows what the redirects that it followed sent', async () => {
  const response = await testClient(app).get('/login', {
    follow: true,
    cookies: { sid: '0', a: 'b' },
  });
  expect(response).toHaveJsonPath('cookie', 'a=b; sid=1');
  expect(response).not.toHaveCookie('other');
  expect(response).not.toBeMovedPermanently();
  expect(usageError(() => expect(response).not.toHaveCookie('sid'))).toMatchSnapshot();
});

test.each([
  ['testClient', (headers) => testClient(app).get('/private', { headers })],
  ['supertest', (headers) => supertest(url).get('/private').set(headers)],
  ['got', (headers) => got(`${url}/private`, { headers, followRedirect: false })],
  [
    'axios',
    (headers) =>
      axios.get(`${url}/private`, { headers, proxy: false, maxRedirects: 0, validateStatus: null }),
  ],
])('toRedirect honours the Host that %s sent', async (_, get) => {
  const response = await get({ host: 'api.shop.test' });
  expect(response).toRedirect('/login');
  expect(response).toRedirect({ host: 'api.shop.test' });
  expect(response).not.toRedirect('http://shop.test/login');
});

describe('a guessed charset', () => {
  const page = (hex) =>
    plainResponse(200, { 'content-type': 'text/html' }, Buffer.from(hex, 'hex'));
  const shiftJis = page('3c703e94e996a7');
  const cyrillic = page('3c703ef1e5eaf0e5f2');
  const strayByte = Buffer.concat([Buffer.from('name,note\nZoë,'), Buffer.of(0xa0)]);

  test('hides text that it cannot spell', () => {
    expect(usageError(() => expect(shiftJis).not.toSeeText('秘密'))).toMatchSnapshot();
    for (const assertion of [
      () => expect(cyrillic).not.toHaveBody(/секрет/),
      () => expect(cyrillic).not.toHaveBody(/[\u0400-\u04ff]/),
      () => expect(cyrillic).not.toHaveBody(/\p{Script=Cyrillic}/u),
      () => expect(cyrillic).toHaveBody(expect.not.stringContaining('секрет')),
      () => expect(cyrillic).not.toContainElement('p', { text: 'секрет' }),
      () => expect(cyrillic).toSeeText('секрет', { count: 0 }),
      () => html(cyrillic, 'p').not.toSeeText('секрет'),
    ]) {
      expect(usageError(assertion)).toContain('which is a guess');
    }
  });

  test('hides text that a reading as UTF-8 would find', () => {
    expect(usageError(() => expect(strayByte).not.toHaveBody(/Zoë/))).toContain('a guess');
    expect(usageError(() => expect(strayByte).not.toHaveCsvRows([{ name: 'Zoë' }]))).toContain(
      'a guess',
    );
  });

  test('hides nothing else, and is named in every failure', () => {
    expect(shiftJis).not.toSeeText('secret');
    expect(page('3c703e636166e9')).toSeeText('café');
    expect(page('3c703e636166e9')).not.toSeeText('thé');
    expect(failure(() => expect(shiftJis).toSeeText('secret'))).toContain('read as windows-1252');
  });

  test('is what fallbackCharset says, also for a body that has been read', () => {
    expect(cyrillic).toSeeText('ñåêðåò');
    configureForTest({ fallbackCharset: 'windows-1251' });
    expect(cyrillic).toSeeText('секрет');
    configure({ fallbackCharset: 'shift_jis' });
    expect(shiftJis).toSeeText('秘密');
    expect(shiftJis).not.toSeeText('公開');
    configure({ fallbackCharset: 'utf-8' });
    expect(strayByte).toHaveBody(/Zoë/);
    expect(strayByte).not.toHaveBody(/Noël/);
    expect(usageError(() => configure({ fallbackCharset: 'klingon' }))).toMatchSnapshot();
  });
});

describe('bytes that are not text', () => {
  const bytes = gzipSync('id,password\n7,hunter2\n'.repeat(20));
  const download = plainResponse(200, { 'content-type': 'application/gzip' }, bytes);

  test('do not lack the words that they hold', () => {
    expect(usageError(() => expect(download).not.toHaveBody(/hunter2/))).toMatchSnapshot();
    expect(misuse(download, 'toHaveLineCount', 1)).toContain('gzip data');
    const wide = Buffer.from('hunter2', 'utf16le');
    expect(usageError(() => expect(wide).not.toHaveBody(/hunter2/))).toContain('UTF-16');
    const squeezed = plainResponse(200, { 'content-encoding': 'compress' }, bytes);
    expect(misuse(squeezed, 'toHaveBody', /hunter2/)).toContain('compressed with compress');
  });

  test('can still be compared, and are not empty', () => {
    expect(download).toHaveBody(bytes);
    expect(download).not.toHaveBody(Buffer.from('other'));
    expect(download).not.toHaveBody('');
    expect(Buffer.from('%PDF-1.7\n')).toHaveLine(0, /^%PDF/);
  });

  test('testClient reads raw deflate', async () => {
    const deflating = (_, response) => {
      response.writeHead(200, { 'content-encoding': 'deflate' }).end(deflateRawSync('hello'));
    };
    expect(await testClient(deflating).get('/')).toHaveBody('hello');
  });
});

describe('errorPages', () => {
  const error = (body = '{"error":"No"}') => plainResponse(403, {}, body);

  test('allows .not on any body by default', () =>
    expect(error('<p>No</p>')).not.toSeeText('Admin'));

  test("'refuse' stops it on a redirect or an error, in every family and in scopes", () => {
    configureForTest({ errorPages: 'refuse' });
    const redirect = plainResponse(302, { location: '/login' }, '<p>Found</p>');
    expect(usageError(() => expect(redirect).not.toSeeText('Admin'))).toMatchSnapshot();
    for (const assertion of [
      () => expect(error()).not.toHaveJsonPath('id'),
      () => expect(error()).not.toMatchJsonSchema({ required: ['id'] }),
      () => expect(error()).not.toHaveBody(/Admin/),
      () => expect(error('a{}')).not.toHaveCssRule('b'),
      () => json(error()).not.toHaveJsonPath('id'),
      () => html(error('<p>No</p>'), 'p').not.toSeeText('Admin'),
    ]) {
      expect(usageError(assertion)).toContain('toHaveStatus(403)');
    }
    expect(error()).toHaveJsonPath('error');
    expect(error()).not.toHaveHeader('etag');
    expect(plainResponse(200, {}, 'Hello')).not.toSeeText('Admin');
  });

  test('until a status matcher has passed on that response', () => {
    configureForTest({ errorPages: 'refuse' });
    const [forbidden, redirect] = [error(), plainResponse(302, { location: '/' })];
    failure(() => expect(forbidden).toBeOk());
    usageError(() => expect(forbidden).not.toHaveJsonPath('id'));
    expect(forbidden).toBeForbidden();
    expect(forbidden).not.toHaveJsonPath('id');
    expect(redirect).toRedirect('/');
    expect(redirect).not.toHaveBody(/Admin/);
  });
});

test('what the server threw shows in the failure of any matcher on the body', async () => {
  const page = await testClient(app).get('/crash');
  expect(failure(() => expect(page).toContainElement('table'))).toContain('The server threw');
  expect(misuse(page, 'toHaveJsonPath', 'id')).toContain('The server threw');
});

test('an announced trailer and an unknown disposition are not ruled out', () => {
  const response = plainResponse(200, {
    trailer: 'Server-Timing',
    'content-disposition': 'filename=a.csv',
  });
  expect(usageError(() => expect(response).not.toHaveHeader('server-timing'))).toContain('trailer');
  expect(usageError(() => expect(response).not.toBeDownload())).toContain('"attachment"');
});

test('an event stream under an error status delivers nothing', () => {
  const response = plainResponse(500, { 'content-type': 'text/event-stream' }, 'data: a\n\n');
  expect(misuse(response, 'toHaveServerSentEvent', { data: 'a' })).toMatchSnapshot();
});

test('an inverse matcher holds for every value', () => {
  const lacks = expect.not.stringContaining;
  const response = plainResponse(200, { 'set-cookie': ['a=x; Path=/x', 'a=y; Path=/y'] });
  const content = ['Done', 'password=abc'].map((text) => ({ type: 'text', text }));
  const form = plainResponse(422, {}, { errors: { email: ['Required', 'SQL error'] } });
  const cases = [
    [response, 'toHaveHeader', ['set-cookie'], 'a=y'],
    [response, 'toHaveCookie', ['a'], 'y'],
    [{ jsonrpc: '2.0', id: 1, result: { content } }, 'toReturnMcpText', [], 'password'],
    ['<!-- a --><!-- TODO -->', 'toHaveComment', [], 'TODO'],
    [form, 'toHaveFormError', ['email'], 'SQL'],
  ];
  for (const [subject, matcher, args, word] of cases) {
    expect(subject)[matcher](...args, lacks('absent'));
    failure(() => expect(subject)[matcher](...args, lacks(word)));
  }
});
