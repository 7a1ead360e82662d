import { openApi } from 'expect-assertive';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { failure, misuse } from '../../support/messages.js';
import { answer, documentWith, requestFaults } from './documents.js';

const get = (operationId) => ({ get: { operationId, responses: { 200: {} } } });
const withPaths = (keys, top) => ({
  openapi: '3.1.0',
  paths: Object.fromEntries(keys.map((key) => [key, get(key)])),
  ...top,
});
const response = (url, method = 'GET') => ({ method, url, status: 200, headers: {} });
const miss = (url, api, method) => failure(() => expect(response(url, method)).toMatchOpenApi(api));

function found(url, api, method) {
  const message = failure(() =>
    expect({ ...response(url, method), status: 999 }).toMatchOpenApi(api),
  );
  return /^Operation \w+ (\S+)/m.exec(message)?.[1];
}

describe('paths', () => {
  const keys = [
    '/{a}/{b}',
    '/u/{id}',
    '/u/{id}.json',
    '/u/me',
    '/{a}/me',
    '/café',
    '/f/{*}',
    '/c/{base}...{head}',
    '/t/{x}{y}',
    '/b#acl',
    '/b#op=copy',
    '/b',
  ];

  test.each([
    ['/u/me', '/u/me'],
    ['/u/7?x=/me', '/u/{id}'],
    ['/u/a%2Fb', '/u/{id}'],
    ['/u/%6De', '/u/me'],
    ['/u/7.1.json', '/u/{id}.json'],
    ['/v/me', '/{a}/me'],
    ['/v/w', '/{a}/{b}'],
    ['/caf%C3%A9', '/café'],
    ['/f/a/b.txt', '/f/{*}'],
    ['/c/v1.0...v1.1', '/c/{base}...{head}'],
    ['/t/ab', '/t/{x}{y}'],
    ['/b?acl', '/b#acl'],
    ['/b?op=copy', '/b#op=copy'],
    ['/b?op=move', '/b'],
    ['https://other.test:8443/u/me', '/u/me'],
    ['/U/ME/', undefined],
    ['//u/me', undefined],
    ['/u/', undefined],
  ])('%s is %s, in whatever order the paths stand', (url, key) => {
    expect(found(url, withPaths(keys))).toBe(key);
    expect(found(url, withPaths(keys.toReversed()))).toBe(key);
  });

  test('a path without the method gives way to a template that has it', () => {
    const api = withPaths(['/u/me']);
    api.paths['/u/{id}'] = { additionalOperations: { PURGE: { responses: {} } } };
    expect(found('/u/me', api, 'purge')).toBe('/u/{id}');
  });

  test('of paths that no URL tells apart, one has to fit', () => {
    const api = withPaths(['/#List']);
    api.paths['/#Create'] = { get: { responses: { 201: {} } } };
    expect({ ...response('/'), status: 201 }).toMatchOpenApi(api);
    expect({ ...response('/'), status: 202 }).not.toMatchOpenApi(api);
  });

  test('any value of a parameter comes back as it was', async () => {
    const property = fc.asyncProperty(fc.string({ unit: 'grapheme', minLength: 1 }), async (id) => {
      const parameters = [{ name: 'id', in: 'path', schema: { const: id } }];
      const api = { openapi: '3.1.0', paths: { '/(a)+/v{id}:go': { post: { parameters } } } };
      fc.pre(!id.includes(':go'));
      expect(await requestFaults(api, `/(a)+/v${encodeURIComponent(id)}:go`)).toEqual([]);
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

describe('servers', () => {
  test.each([
    [{ url: 'https://api.test/v1/' }, '/v1/a', '/a'],
    [{ url: 'api.example.com/v1' }, '/v1/a', '/a'],
    [{ url: 'localhost:3000' }, '/a', '/localhost:3000/a'],
    [{ url: './v1' }, '/v1/a', '/a'],
    [{ url: 'v1.0' }, '/v1.0/a', '/a'],
    [{ url: '{{baseUrl}}/v1' }, '/v1/a', '/a'],
    [
      { url: '{scheme}://{host}:{port}/v1', variables: { scheme: { default: 'http' } } },
      '/v1/a',
      '/a',
    ],
    [{ url: 'https://api.test{base}', variables: { base: { default: '/x/y' } } }, '/x/y/a', '/a'],
    [{ url: '{root}/v1', variables: { root: { default: 'http://a.test/x' } } }, '/x/v1/a', '/v1/a'],
    [{ url: '/{tenant}/api', variables: { tenant: { default: 'demo' } } }, '/acme/api/a', '/api/a'],
    [{ url: '/v{n}', variables: { n: { default: 1, enum: [1, 2] } } }, '/v2/a', '/v3/a'],
  ])('%j', (server, right, wrong) => {
    const api = withPaths(['/a'], { servers: [server] });
    expect([found(right, api), found(wrong, api)]).toEqual(['/a', undefined]);
  });

  test("a path's own replace the document's, and basePath replaces all", () => {
    const api = withPaths(['/a', '/'], { servers: [{ url: '/v1' }] });
    api.paths['/a'].servers = [{ url: '/files' }];
    const urls = ['/files/a', '/v1/a', '/v1', '/x/a'];
    expect(urls.map((url) => found(url, api))).toEqual(['/a', undefined, '/', undefined]);
    const rebased = openApi(api, { basePath: '/x/' });
    expect(urls.map((url) => found(url, rebased))).toEqual([undefined, undefined, undefined, '/a']);
  });
});

describe('a miss', () => {
  const api = withPaths(['/users', '/users/{id}', '/users/{id}/orders', '/teams', '/health'], {
    servers: [{ url: 'https://api.test/v1' }],
  });

  test.each([
    ['a slip', '/v1/user/7/orders'],
    ['another method', '/v1/users/7', 'DELETE'],
    ['a trailing slash', '/v1/users/'],
    ['a base path', '/users/7'],
  ])('%s', (_, url, method) => {
    expect(miss(url, api, method)).toMatchSnapshot();
    expect(response(url, method)).not.toMatchOpenApi(api);
  });

  test.each(['/users/7', '/api/v2/users'])('the base path that is advised for %s works', (url) => {
    const [, basePath] = /basePath: '(.*)'/.exec(miss(url, api));
    expect(response(url)).toMatchOpenApi(openApi(api, { basePath }));
  });
});

describe('the option operation', () => {
  const api = withPaths(['/users', '/users/{id}']);
  api.paths['/users/{id}'].get.operationId = 'getUser';
  const bare = new Response(null);

  test('is needed where the client does not tell the request', () => {
    expect(misuse(bare, 'toMatchOpenApi', api)).toMatchSnapshot();
    expect(bare).toMatchOpenApi(api, { operation: 'getUser' });
    expect(bare).toMatchOpenApi(api, { operation: 'get /users/{id}' });
    expect(new Response(null, { status: 201 })).not.toMatchOpenApi(api, { operation: 'getUser' });
  });

  test('must agree with what the client does tell', () => {
    expect(response('/users/7')).toMatchOpenApi(api, { operation: 'getUser' });
    expect(response('/users/7', 'PUT')).not.toMatchOpenApi(api, { operation: 'getUser' });
    expect(
      failure(() => expect(response('/users')).toMatchOpenApi(api, { operation: 'getUser' })),
    ).toMatchSnapshot();
  });

  test.each(['getUsr', 'GET /users/7/x/y/z/w'])('%s is refused', (operation) => {
    expect(misuse(bare, 'toMatchOpenApi', api, { operation })).toMatchSnapshot();
  });
});

test('the option status', () => {
  const api = documentWith({ responses: { 200: {}, '4xx': {} } });
  const denied = answer({ error: 'Log in' }, { status: 401 });
  for (const status of [undefined, 401, '4xx', [200, 401]]) {
    expect(denied).toMatchOpenApi(api, { status });
  }
  expect(denied).not.toMatchOpenApi(api, { status: '2xx' });
  expect(answer({}, { status: 500 })).not.toMatchOpenApi(api, { status: 500 });
  expect(failure(() => expect(denied).toMatchOpenApi(api, { status: 200 }))).toMatchSnapshot();
  expect(misuse(denied, 'toMatchOpenApi', api, { status: '401' })).toMatchSnapshot();
  expect(misuse(denied, 'toMatchOpenApi', api, { staus: 401 })).toContain('Did you mean "status"?');
});
