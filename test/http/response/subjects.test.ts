import http from 'node:http';
import { text } from 'node:stream/consumers';
import { fetch as ponyfillFetch, Response as PonyfillResponse } from '@whatwg-node/fetch';
import { buffered, grade, testClient } from 'expect-assertive';
import nodeFetch, { Response as NodeFetchResponse } from 'node-fetch';
import { createResponse } from 'node-mocks-http';
import { Agent, interceptors, request as undiciRequest } from 'undici';
import { afterAll, describe, expect, test } from 'vitest';
import { serve } from '../../support/http.js';
import { failure, misuse, usageError } from '../../support/messages.js';
import { configureForTest } from '../../support/settings.js';

const JSON_TYPE = { 'content-type': 'application/json' };
const LEAK = '{"id":7,"password":"hunter2"}';
const LARGE = JSON.stringify({ padding: 'x'.repeat(3e6), password: 'hunter2' });

function app(request, response) {
  if (request.url === '/moved') return void response.writeHead(302, { location: '/' }).end();
  if (request.url === '/events') {
    return void response
      .writeHead(200, { 'content-type': 'text/event-stream' })
      .write('data: 1\n\n');
  }
  if (request.url === '/cut') {
    return void response.writeHead(200, JSON_TYPE).write('{"id":', () => response.destroy());
  }
  response.writeHead(200, JSON_TYPE).end(request.url === '/large' ? LARGE : LEAK);
}
const { url, close } = await serve(app);
afterAll(close);

describe('the result of a Lambda handler', () => {
  test.each([
    { statusCode: 200, body: LEAK },
    { statusCode: 200, headers: JSON_TYPE, body: LEAK, isBase64Encoded: false },
    { statusCode: 200, body: btoa(LEAK), isBase64Encoded: true },
  ])('has a status and a body: %j', (result) => {
    expect(result).toBeOk();
    expect(result).toHaveJsonPath('password', 'hunter2');
  });

  test('has the cookies and headers of both payload formats', () => {
    expect({ statusCode: 204, cookies: ['sid=1; HttpOnly'] }).toHaveCookie('sid', '1');
    const result = {
      statusCode: 200,
      headers: { 'X-Tag': 'a', 'Set-Cookie': 'b=2' },
      multiValueHeaders: { 'x-tag': ['a', 'b'], 'set-cookie': ['a=1'] },
    };
    expect(result).toHaveHeader('x-tag', 'a, b');
    expect(result).toHaveCookie('a');
    expect(result).toHaveCookie('b');
  });

  test('is not any data that has a statusCode', () => {
    expect({ statusCode: 404 }).toHaveJsonPath('statusCode', 404);
    expect({ statusCode: 400, message: 'No', body: 'x' }).toHaveJsonPath('message', 'No');
    expect({ status: 200, data: { id: 1 } }).not.toHaveJsonPath('id');
  });
});

describe.each([
  ['node:http', (path) => new Promise((resolve) => http.get(url + path, resolve)), text],
  ['undici', (path) => undiciRequest(url + path), ({ body }) => body.text()],
  ['node-fetch', (path) => nodeFetch(url + path), (response) => response.text()],
  ['@whatwg-node/fetch', (path) => ponyfillFetch(url + path), (response) => response.text()],
])('a Node stream from %s', (client, get, read) => {
  test('is read whole, and is still there for the user', async () => {
    const response = await get('/large');
    await expect(response).toHaveJsonPath('password');
    expect(await read(response)).toBe(LARGE);
    expect(response).toHaveJsonPath('password');
  });

  test('that the user has used up is not an empty body', async () => {
    const response = await get('/');
    await text(client === 'node:http' ? response : response.body);
    expect(await misuse(response, 'toHaveBody', /hunter2/)).toContain('already been read');
  });

  test('that is cut is not a shorter body', async () => {
    expect(await misuse(await get('/cut'), 'toHaveBody', /x/)).toContain('broke off');
  });

  test('gives its events as they come', async () => {
    await expect(await get('/events')).toHaveServerSentEvent({ data: '1' });
  });
});

test.each([PonyfillResponse, NodeFetchResponse])(
  'an imitation of Response made in a handler %#',
  async (Kind) => {
    const response = new Kind(LEAK, { headers: JSON_TYPE });
    await expect(response).not.toBeStreamed();
    await expect(response).toHaveJsonPath('id', 7);
    expect(await response.text()).toBe(LEAK);
  },
);

test("undici's redirect interceptor is known to have followed", async () => {
  const dispatcher = new Agent().compose(interceptors.redirect({ maxRedirections: 1 }));
  const followed = await buffered(undiciRequest(`${url}/moved`, { dispatcher }));
  expect(usageError(() => expect(followed).not.toRedirect())).toContain('interceptor');
  expect(await buffered(undiciRequest(url, { dispatcher }))).not.toRedirect();
  await dispatcher.close();
});

describe('node-mocks-http', () => {
  test('has what Express would have sent', () => {
    const response = createResponse();
    response.cookie('sid', 'a b', { httpOnly: true, maxAge: 60_000, sameSite: 'lax' });
    response.clearCookie('old').redirect(303, '/home');
    expect(response).toRedirect('/home', 303);
    expect(response).toHaveCookie('sid', {
      value: 'a b',
      httpOnly: true,
      maxAge: 60,
      sameSite: 'Lax',
    });
    expect(response).toExpireCookie('old');
    expect(createResponse().json({ id: 7 })).toEqualJson({ id: 7 });
    expect(createResponse().send({ id: 7 })).toEqualJson({ id: 7 });
  });

  test('refuses what the mock does not hold', () => {
    expect(misuse(createResponse(), 'toBeOk')).toMatchSnapshot();
    const [rendered, mixed] = [createResponse(), createResponse()];
    rendered.render('home', {});
    expect(misuse(rendered, 'toSeeText', 'a')).toContain('renders no template');
    mixed.write('a');
    expect(misuse(mixed, 'toHaveBody', 'a')).toContain('has not ended');
    mixed.end(Buffer.from('b'));
    expect(misuse(mixed, 'toHaveBody', 'ab')).toContain('lost their order');
  });
});

describe('a wrapper that we do not know', () => {
  const wrapper = { status: 200, headers: { etag: 'a' }, data: { password: 'hunter2' } };

  test('has a status and headers, but no empty body', () => {
    expect(wrapper).toBeOk();
    expect(wrapper).toHaveHeader('etag');
    expect(misuse(wrapper, 'toHaveBody', /hunter2/)).toMatchSnapshot();
  });

  test('stays data, but .not does not pass over what its body holds', () => {
    expect(wrapper).toHaveJsonPath('data.password');
    expect(wrapper).not.toHaveJsonPath('token');
    expect(usageError(() => expect(wrapper).not.toHaveJsonPath('password'))).toMatchSnapshot();
    const logged = { id: 1, statusCode: 200, body: LEAK };
    expect(usageError(() => expect(logged).not.toContainJson({ id: 7 }))).toContain('"body"');
  });

  test.each([
    { ok: true, status: 200, json: async () => JSON.parse(LEAK) },
    { status: () => 200, body: async () => LEAK },
    { status: 200, headers: {}, text: async () => LEAK },
    new http.ServerResponse({ method: 'GET' }),
  ])('is no data when it has methods for its body %#', (subject) => {
    expect(misuse(subject, 'toHaveJsonPath', 'password')).toContain('no client whose body');
  });
});

describe.each([
  ['fetch', () => fetch(`${url}/events`)],
  ['testClient', () => testClient(app).get('/events')],
])('an event stream from %s can be cancelled after a matcher', (_, open) => {
  async function leaveLoop(body) {
    for await (const chunk of body) return chunk;
  }

  test.each([
    ['directly', (body) => body.cancel()],
    ['by a reader', (body) => body.getReader().cancel()],
    ['by leaving a loop', leaveLoop],
  ])('%s', async (_, cancel) => {
    const response = await open();
    await expect(response).toHaveServerSentEvent({ data: '1' });
    await cancel(response.body);
    expect(await misuse(response, 'toHaveServerSentEvent', { data: '2' })).toContain('cancelled');
  });
});

test('a status failure says how to see a body that has not been read', async () => {
  const response = Response.json({ error: 'qty must be positive' }, { status: 422 });
  expect(failure(() => expect(response).toBeCreated())).toMatchSnapshot();
  await buffered(response);
  expect(failure(() => expect(response).toBeCreated())).toContain('qty must be positive');
});

test('a fetch body past the limit is graded, as the same string is', async () => {
  configureForTest({ maxBodyBytes: 10 });
  const items = [{ message: 'It greets', check: (page) => page.toHaveBody('hi') }];
  expect(await grade(new Response('x'.repeat(100)), items)).toMatchObject({ passed: false });
});
