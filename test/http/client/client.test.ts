import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { request, testClient } from 'expect-assertive';
import express from 'express';
import fc from 'fast-check';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { serve } from '../../support/http.js';
import { failure, usageError } from '../../support/messages.js';
import { configureForTest } from '../../support/settings.js';

const app = express()
  .set('env', 'test')
  .use(express.text({ type: () => true }))
  .all('/redirect', ({ query }, response) =>
    response.redirect(Number(query.status ?? 302), query.to),
  )
  .get('/loop', (_, response) => response.redirect('/loop'))
  .get('/{*rest}/set', ({ query }, response) => response.append('set-cookie', query.cookie).end())
  .get('/zipped', (_, response) => response.set('content-encoding', 'gzip').send(gzipSync('hi')))
  .get('/odd', (_, response) => response.status(799).append('x-a', ['1, 2', '3']).end())
  .get('/never', () => undefined)
  .get('/open', (_, response) => void response.write('a'))
  .get('/hang-up', (_, response) => void response.destroy())
  .get('/cut', (_, response, next) => {
    response.set('content-length', '10').write('abc', () => next(new Error('Disk gone')));
  })
  .use(({ method, url, query, headers, body }, response) => {
    response.json({ method, url, query, headers, body });
  });

const client = testClient(app);
const server = await serve(app);
const other = await serve(app);
afterAll(() => Promise.all([server.close(), other.close()]));

const seen = async (response) => (await response).json();

describe('responses', () => {
  test('are standard, buffered, and know their request', async () => {
    const response = await client.put('/users/7?a=1#top');
    expect(response).toBeInstanceOf(Response);
    expect(response.url).toBe('http://localhost/users/7?a=1');
    expect(await response.json()).toMatchObject({ method: 'PUT' });
    expect(failure(() => expect(response).toHaveBody(''))).toContain('PUT /users/7?a=1 → 200 OK');
  });

  test.each(['get', 'post', 'put', 'patch', 'delete', 'options'])('to %s', async (verb) => {
    expect(await client[verb]('x')).toHaveJsonPath('method', verb.toUpperCase());
  });

  test('may be bodiless, compressed or unusual', async () => {
    expect(await client.head('/')).toHaveBody('');
    expect(await testClient(() => new Response('text')).head('/')).toHaveBody('');
    expect(await (await client.get('/zipped')).text()).toBe('hi');
    const odd = await client.get('/odd');
    expect(odd).toHaveStatus(799);
    expect(odd).toHaveHeader('x-a', '1, 2');
    expect(odd).toHaveHeader('x-a', '1');
  });

  test("arrive whole when they are larger than the socket's buffers", async () => {
    const large = Buffer.alloc(12_000_000, 'ab');
    const echo = testClient(
      express().use(express.raw({ type: () => true, limit: '1gb' }), ({ body }, response) =>
        response.end(body),
      ),
    );
    expect(await echo.post('/', { body: large })).toHaveBody(large);
  });

  test('stay open with { stream: true }', async () => {
    const reader = (await client.get('/open', { stream: true })).body.getReader();
    expect(Buffer.from((await reader.read()).value).toString()).toBe('a');
    await reader.cancel();
  });

  test('that break off are errors', async () => {
    const cut = await usageError(() => client.get('/cut'));
    expect(cut).toMatch(
      /^GET \/cut → 200 OK\n\nThe body broke off[^]*threw:\n {2}Error: Disk gone/,
    );
    expect(await usageError(() => client.get('/hang-up'))).toMatchSnapshot();
    const late = testClient((_, response) => {
      response.writeHead(200);
      throw new Error('Too late');
    });
    expect(await usageError(() => late.get('/'))).toContain('Error: Too late');
  });

  test('that never come, never end or are too large name the limit', async () => {
    configureForTest({ timeout: 150, maxBodyBytes: 20 });
    expect(await usageError(() => client.get('/never'))).toMatchSnapshot();
    expect(await usageError(() => client.get('/open'))).toContain('limit of 150 ms');
    configureForTest({ timeout: 10_000 });
    expect(await usageError(() => client.get('/'))).toContain('limit of 20 bytes');
  });

  test('arrive under fake timers, and leave no handle open', async () => {
    const handles = () => process.getActiveResourcesInfo().filter((name) => /TCP/.test(name));
    await expect.poll(handles).toHaveLength(2);
    vi.useFakeTimers();
    const response = await client.get('/').finally(() => vi.useRealTimers());
    expect(response).toBeOk();
    await expect.poll(handles).toHaveLength(2);
  });

  test('are made in the async context of their own caller', async () => {
    const storage = new AsyncLocalStorage();
    const own = testClient((_, response) => response.end(storage.getStore()));
    const [a, b] = await Promise.all(['a', 'b'].map((name) => storage.run(name, own.get, '/')));
    expect(a).toHaveBody('a');
    expect(b).toHaveBody('b');
  });

  describe("a handler's open stream", () => {
    const cancel = vi.fn();
    test('lasts for its test', async () => {
      await testClient(() => new Response(new ReadableStream({ cancel }))).get('/', {
        stream: true,
      });
      expect(cancel).not.toHaveBeenCalled();
    });
    test('and no longer', () => expect(cancel).toHaveBeenCalled());
  });

  test('leave a listening server as it is', async () => {
    const listening = createServer(app).listen(0, '127.0.0.1');
    onTestFinished(() => void listening.close());
    await once(listening, 'listening');
    expect(await testClient(listening).get('/')).toBeOk();
    expect(listening.listening).toBe(true);
  });
});

describe('requests', () => {
  test('carry a query, headers and a body', async () => {
    const query = { b: [1, true], c: undefined };
    expect(
      await seen(client.post('/?a=%7E', { query, headers: { 'X-N': 1 }, json: null })),
    ).toMatchObject({
      url: '/?a=%7E&b=1&b=true',
      headers: { host: 'localhost', 'x-n': '1', 'content-type': 'application/json' },
      body: 'null',
    });
    expect(await seen(client.post('/', { form: { a: 'x y', b: [1, 2] } }))).toMatchObject({
      headers: { 'content-type': 'application/x-www-form-urlencoded' },
      body: 'a=x+y&b=1&b=2',
    });
    expect((await seen(client.delete('/', { body: Buffer.from('é') }))).body).toBe('é');
    expect((await seen(client.post('/', { body: new URLSearchParams('a=1') }))).body).toBe('a=1');
    const upload = await seen(
      client.post('/', { form: { n: 1, file: new File(['hi'], 'a.txt') } }),
    );
    expect(upload.headers['content-type']).toMatch(/^multipart\/form-data; boundary=/);
    expect(upload.body).toMatch(/name="n"\r\n\r\n1[^]*filename="a.txt"[^]*hi/);
  });

  test('keep text as text', async () => {
    const echo = testClient((sent) =>
      Response.json([[...new URL(sent.url).searchParams], sent.headers.get('cookie')]),
    );
    const unit = fc.constantFrom(...'a&=#;,%2+ "\\\r\né😀');
    const property = fc.asyncProperty(fc.string({ unit }), async (text) => {
      const [query, cookie] = await seen(
        echo.get('/', { query: { q: text }, cookies: { c: text } }),
      );
      expect(query).toEqual([['q', text]]);
      expect(cookie).toMatch(/^c=[^;,\s"]*$/);
      expect(decodeURIComponent(cookie.slice(2))).toBe(text);
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test('go under the base URL, whatever the path', async () => {
    const remote = testClient(new URL(`${server.url}/api/`));
    expect((await seen(remote.get('users'))).url).toBe('/api/users');
    expect((await seen(remote.get('//elsewhere.invalid/'))).url).toBe('/api//elsewhere.invalid/');
    expect((await seen(remote.request(request('GET', '/x').build()))).url).toBe('/api/x');
  });

  test('with… makes a new client', async () => {
    const admin = client
      .withHeaders({ 'x-a': '1', 'x-b': '1' })
      .withToken('t')
      .withCookies({ c: 1 });
    expect((await seen(admin.get('/', { headers: { 'X-B': '2' } }))).headers).toMatchObject({
      'x-a': '1',
      'x-b': '2',
      authorization: 'Bearer t',
      cookie: 'c=1',
    });
    expect(await client.get('/')).not.toHaveJsonPath('headers.authorization');
  });

  test('can be built, and sent twice', async () => {
    const base = request('post', '/users').withHeader('x-a', 1).withHeader('x-a', 2);
    const built = base
      .withQuery('a', [1, 2])
      .withQuery({ b: 3 })
      .withCookie('c', ';')
      .withJson({})
      .build();
    for (const response of [client.request(built), client.request(built)]) {
      expect(await seen(response)).toMatchObject({
        method: 'POST',
        url: '/users?a=1&a=2&b=3',
        headers: { 'x-a': '2', cookie: 'c=%3B', 'content-type': 'application/json' },
        body: '{}',
      });
    }
    const csv = base.withJson({}).withBody('a,b', 'text/csv').build();
    expect([csv.url, csv.headers.get('content-type'), await csv.text()]).toEqual([
      'http://localhost/users',
      'text/csv',
      'a,b',
    ]);
    expect(await usageError(() => client.request(csv))).toContain('already been read');
  });

  test('can be aborted', async () => {
    const signal = AbortSignal.timeout(10);
    const waiting = client.request(new Request('http://localhost/never', { signal }));
    await expect(waiting).rejects.toMatchObject({ name: 'TimeoutError' });
  });

  test.each([
    ['no app', () => testClient({})],
    ['a promise of an app', () => testClient(Promise.resolve(app))],
    ['a base with no scheme', () => testClient('localhost:3000')],
    ['a base with a query', () => testClient('http://localhost/?a')],
    ['options for the client', () => testClient(app, { follow: true })],
    ['a handler with no result', () => testClient(() => undefined).get('/')],
    [
      'a handler taken for a listener',
      () => testClient((a, b) => Response.json(!a || !b)).get('/'),
    ],
    ['no path', () => client.get()],
    ['a broken URL', () => client.get('http://')],
    ['a password in the URL', () => client.get('http://a:b@localhost/')],
    ['an unknown option', () => client.post('/', { name: 'Ada' })],
    ['two bodies', () => client.post('/', { json: {}, form: {} })],
    ['a GET with a body', () => client.get('/', { json: {} })],
    ['data as the body', () => client.post('/', { body: { a: 1 } })],
    ['a bigint in JSON', () => client.post('/', { json: 1n })],
    ['a function as JSON', () => client.post('/', { json: Date })],
    ['a query as text', () => client.get('/', { query: 'a=1' })],
    ['a line break in a header', () => client.withToken('a\r\nx-admin: 1')],
    ['a colon in a header name', () => client.withHeaders({ 'a:': 1 })],
    ['a semicolon in a cookie name', () => client.withCookies({ 'a; b': 1 })],
    ['no token', () => client.withToken(undefined)],
    ['a path as the request', () => client.request('/')],
    ['a builder', () => client.request(request('GET', '/'))],
    ['a path as the method', () => request('/users')],
    ['a missing value', () => request('GET', '/').withHeader('a')],
  ])('refuse %s', async (_, act) => {
    expect(await usageError(act)).toMatchSnapshot();
  });
});

describe('the cookie jar', () => {
  async function jarWith(...cookies) {
    const own = testClient(app);
    await own.get('https://www.shop.test/a/set', { query: { cookie: cookies } });
    return async (url) => (await seen(own.get(url))).headers.cookie;
  }

  test('goes by path', async () => {
    const at = await jarWith('root=1; Path=/', 'here=2', 'deep=3; Path=/a/b');
    expect(await at('https://www.shop.test/a/b/c')).toBe('deep=3; here=2; root=1');
    expect(await at('https://www.shop.test/ab')).toBe('root=1');
  });

  test('goes by domain, port and scheme', async () => {
    const at = await jarWith(
      'host=1',
      'all=2; Domain=.shop.test',
      'no=3; Domain=x.test',
      's=4; Secure',
    );
    expect(await at('https://www.shop.test/a')).toBe('host=1; all=2; s=4');
    expect(await at('http://www.shop.test/a')).toBe('host=1; all=2');
    expect(await at('https://api.shop.test/a')).toBe('all=2');
    for (const host of ['myshop.test', 'x.test', 'www.shop.test:8443']) {
      expect(await at(`https://${host}/a`)).toBeUndefined();
    }
  });

  test('keeps the rules of prefixes, and the limit on size', async () => {
    const large = `large=${'x'.repeat(4096)}`;
    const at = await jarWith('__Host-a=1; Path=/', '__Host-b=2; Path=/; Secure', large);
    expect(await at('https://www.shop.test/a')).toBe('__Host-b=2');
  });

  test('lets cookies expire', async () => {
    const past = 'Expires=Thu, 01 Jan 1970 00:00:00 GMT';
    const at = await jarWith(`a=1; Max-Age=60; ${past}`, `b=2; ${past}`, 'c=3; Expires=soon');
    expect(await at('https://www.shop.test/a')).toBe('a=1; c=3');
    vi.setSystemTime(Date.now() + 61_000);
    onTestFinished(() => void vi.useRealTimers());
    expect(await at('https://www.shop.test/a')).toBe('c=3');
  });

  test('gives way to the test, which gives way to the server', async () => {
    const own = testClient(app);
    const set = (by, cookie) => by.get('/a/set', { query: { cookie } });
    const sentBy = async (by, options) => (await seen(by.get('/a', options))).headers.cookie;
    await set(own, 'sid=jar; Secure');
    const derived = own.withCookies({ sid: 'given' });
    expect(await sentBy(own)).toBe('sid=jar');
    expect(await sentBy(derived)).toBe('sid=given');
    expect(await sentBy(derived, { cookies: { sid: 'once' } })).toBe('sid=once');
    await set(derived, 'sid=; Max-Age=0');
    expect([await sentBy(derived), await sentBy(own)]).toEqual([undefined, undefined]);
  });
});

describe('follow', () => {
  test('is off unless asked for', async () => {
    expect(await client.get('/redirect?to=/home')).toRedirect('/home');
    const followed = await client.get('/redirect?to=/home', { follow: true });
    expect([followed.url, followed.redirected]).toEqual(['http://localhost/home', true]);
    expect(usageError(() => expect(followed).not.toRedirect())).toContain('Leave out { follow');
  });

  test.each([
    ['post', 301, 'GET'],
    ['post', 302, 'GET'],
    ['put', 302, 'PUT'],
    ['put', 303, 'GET'],
    ['post', 307, 'POST'],
    ['post', 308, 'POST'],
  ])('%s after %i is %s', async (verb, status, method) => {
    const options = { query: { status, to: '/end' }, json: 1, follow: true };
    const { headers, body, ...rest } = await seen(client[verb]('/redirect', options));
    expect(rest.method).toBe(method);
    expect([headers['content-type'], body]).toEqual(
      method === 'GET' ? [undefined, undefined] : ['application/json', '1'],
    );
  });

  test.each([
    ['an app', () => app],
    ['a base URL', () => server.url],
  ])('takes no credentials from %s to another origin', async (_, target) => {
    const own = testClient(target()).withToken('t').withCookies({ given: 1 });
    await own.get('/a/set', { query: { cookie: 'sid=1; Path=/' } });
    const headers = { 'x-api-key': 'k', accept: 'text/csv' };
    const at = async (to) =>
      (
        await seen(
          own.get('/redirect', { query: { to }, headers, cookies: { c: 1 }, follow: true }),
        )
      ).headers;

    expect(await at('/')).toMatchObject({
      authorization: 'Bearer t',
      cookie: 'c=1; given=1; sid=1',
    });
    expect(await at(other.url)).toEqual({
      accept: 'text/csv',
      connection: 'close',
      host: new URL(other.url).host,
    });
  });

  test('stays with the app when it redirects to the host that the test gave it', async () => {
    const options = { query: { to: 'http://shop.test/end' }, headers: { host: 'shop.test' } };
    const response = await client.get('/redirect', { ...options, follow: true });
    expect(response).toHaveJsonPath('url', '/end');
  });

  test('has limits', async () => {
    expect(await usageError(() => client.get('/loop', { follow: true }))).toMatchSnapshot();
    const toApp = () => client.get('/redirect?to=myapp://done', { follow: true });
    expect(await usageError(toApp)).toMatchSnapshot();
  });
});

describe('a connection that is kept for the next request', () => {
  test('is replaced when the app has closed it, and no request runs twice', async () => {
    let handled = 0;
    const client = testClient((request, response) => {
      const { socket } = request;
      response.end(String(++handled), () => socket.destroy());
    });
    for (let count = 1; count <= 20; count++) {
      expect(await client.post('/', { body: 'a' })).toHaveBody(String(count));
    }
  });

  test('does not repeat a request that the app cut off', async () => {
    let handled = 0;
    const client = testClient((_, response) =>
      ++handled === 1 ? response.end() : response.destroy(),
    );
    await client.get('/');
    await expect(client.get('/')).rejects.toThrow('got no response');
    expect(handled).toBe(2);
  });

  test('leads to the right app', async () => {
    const clients = ['a', 'b'].map((name) => testClient((_, response) => response.end(name)));
    for (const index of [0, 1, 1, 0]) expect(await clients[index].get('/')).toHaveBody('ab'[index]);
  });
});
