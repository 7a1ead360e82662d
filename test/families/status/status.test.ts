import { describe, expect, test } from 'vitest';
import { plainResponse } from '../../support/http.js';
import { failure, misuse, usageError } from '../../support/messages.js';

describe.each([
  ['toBeOk', [200, 299], [199, 300]],
  ['toBeClientError', [400, 499], [399, 500]],
  ['toBeServerError', [500, 599], [499, 600]],
  ...Object.entries({
    toBeCreated: 201,
    toBeAccepted: 202,
    toBeNoContent: 204,
    toBeMovedPermanently: 301,
    toBeFound: 302,
    toBeSeeOther: 303,
    toBeBadRequest: 400,
    toBeUnauthorized: 401,
    toBePaymentRequired: 402,
    toBeForbidden: 403,
    toBeNotFound: 404,
    toBeMethodNotAllowed: 405,
    toBeRequestTimeout: 408,
    toBeConflict: 409,
    toBeGone: 410,
    toBeUnprocessable: 422,
    toBeTooManyRequests: 429,
    toBeInternalServerError: 500,
    toBeServiceUnavailable: 503,
  }).map(([name, code]) => [name, [code], [code - 1, code + 1]]),
])('%s', (name, inside, outside) => {
  test('passes', () => {
    for (const status of inside) expect(plainResponse(status))[name]();
    for (const status of outside) expect(plainResponse(status)).not[name]();
  });

  test('fails', () => {
    expect(failure(() => expect(plainResponse(outside[1]))[name]())).toMatchSnapshot();
    expect(failure(() => expect(plainResponse(inside[0])).not[name]())).toContain('Expected: not ');
    expect(misuse(inside[0], name)).toContain('must be a response');
  });
});

describe('toHaveStatus', () => {
  test('passes', () => {
    expect(plainResponse(304)).toHaveStatus(304);
    expect(plainResponse(304)).toHaveStatus('3xx');
    expect(plainResponse(304)).toHaveStatus([200, '3xx']);
    expect(plainResponse(304)).not.toHaveStatus([200, '4xx']);
  });

  test('fails', () => {
    const moved = plainResponse(302, { location: '/login' });
    expect(failure(() => expect(moved).toHaveStatus([200, 201, '4xx']))).toMatchSnapshot();
    expect(failure(() => expect(moved).not.toHaveStatus([200, 302]))).toMatchSnapshot();
  });

  test.each([['200'], [[]], [20], [200.5], ['6xx'], [undefined]])('refuses %j', (status) => {
    expect(misuse(plainResponse(), 'toHaveStatus', status)).toContain('The status must be a code');
  });

  test('a wrong subject does not leak its headers', () => {
    expect(
      misuse({ status: '200', headers: { cookie: 'sid=secret' } }, 'toHaveStatus', 200),
    ).toMatchSnapshot();
  });
});

describe('a failure shows', () => {
  const failOn = (body, headers = {}) =>
    failure(() =>
      expect({
        method: 'POST',
        url: 'http://127.0.0.1:4000/users?x=1',
        status: 422,
        headers,
        body,
      }).toBeOk(),
    );

  test('JSON indented, with its numbers as sent', () => {
    expect(
      failOn('{"id":9007199254740993,"errors":{"name":["a, \\"b\\": c"]},"tags":[]}'),
    ).toMatchSnapshot();
  });

  test('only the start of a long body', () => {
    expect(failOn(Array.from({ length: 5000 }, (_, id) => ({ id })))).toMatchSnapshot();
  });

  test('text that only opens like JSON as it is', () => {
    expect(failOn('[error] no such user, sorry')).toContain('  [error] no such user, sorry');
  });

  test('no binary data', () => {
    expect(failOn(Buffer.from([0x89, 0x50, 0, 0]))).toContain('Body: 4 bytes of binary data');
  });
});

describe('toRedirect', () => {
  const redirect = (location, status = 302) => ({
    url: 'https://shop.test/admin/users',
    status,
    headers: { location },
  });

  test.each([
    ['/login', '/login'],
    ['https://shop.test:443/login', '/login'],
    ['login', '/admin/login'],
    ['/login?next=%2F', '/login'],
    ['/login?a=1&b=x+y', '/login?b=x%20y&a=1'],
    ['/caf%c3%a9#top', '/café'],
    ['/orders/7', /^\/orders\/\d+$/],
  ])('%s leads to %s', (location, to) => expect(redirect(location)).toRedirect(to));

  test.each([
    ['/admin/login', '/login'],
    ['https://other.test/login', '/login'],
    ['//other.test/login', '/login'],
    ['http://shop.test/login', '/login'],
    ['/login/', '/login'],
    ['/login?a=1&b=2', '/login?a=1'],
    ['/login?a=1', '/login?'],
    ['/login#a', '/login#b'],
    ['/a%2Fb', '/a/b'],
    ['http://[', '/login'],
  ])('%s does not lead to %s', (location, to) => expect(redirect(location)).not.toRedirect(to));

  test('needs a redirect status and a Location', () => {
    expect(Response.redirect('http://localhost:3000/a')).toRedirect('/a');
    expect(redirect('http://localhost:3000/a')).not.toRedirect('/a');
    expect(redirect('/a', 308)).toRedirect(undefined, 308);
    expect(redirect('/a', 201)).not.toRedirect();
    expect(redirect('/a', 304)).not.toRedirect();
    expect(redirect('/a', 302)).not.toRedirect('/a', 303);
  });

  test("without the request's URL, a Location that may lead there is not ruled out", () => {
    const to = (location) => plainResponse(302, { location });
    expect(
      usageError(() => expect(to('https://shop.test/a')).not.toRedirect('/a')),
    ).toMatchSnapshot();
    usageError(() => expect(to('/a')).not.toRedirect('https://shop.test/a'));
    usageError(() => expect(to('edit')).not.toRedirect('/users/edit'));
    expect(to('https://shop.test/a')).not.toRedirect('/b');
    expect(to('https://shop.test/a')).not.toRedirect('https://other.test/a');
    expect(misuse(to('/a'), 'toRedirect', { host: 'shop.test' })).toMatchSnapshot();
  });

  test('a Location in raw UTF-8 is read as browsers read it, and two are refused', () => {
    expect(redirect(Buffer.from('/café').toString('latin1'))).toRedirect('/café');
    expect(misuse(redirect(['/a', '/b']), 'toRedirect', '/b')).toContain('disagree');
    expect(misuse(redirect('/a, /b'), 'toRedirect', '/b')).toContain('disagree');
  });

  describe('by its parts', () => {
    const oauth = redirect('https://ID.test:8443/caf%C3%A9?state=x7&scope=a&scope=b');

    test.each([
      [true, { path: '/café' }],
      [true, { path: /é$/, host: 'id.test' }],
      [true, { host: 'ID.test:8443' }],
      [true, { query: { state: /^\w+$/, scope: 'b', secret: false } }],
      [true, { query: { scope: [/./, 'a'] } }],
      [false, { path: '/caf' }],
      [false, { host: 'id.test:443' }],
      [false, { query: { state: false } }],
      [false, { query: { scope: ['a'] } }],
      [false, { query: { scope: ['a', 'a'] } }],
      [false, { query: { scope: expect.not.stringContaining('b') } }],
    ])('is %s for %o', (isTrue, target) => {
      const [passing, failing] = isTrue
        ? [expect(oauth), expect(oauth).not]
        : [expect(oauth).not, expect(oauth)];
      passing.toRedirect(target, 302);
      failure(() => failing.toRedirect(target, 302));
    });

    test('fails', () => {
      const target = { path: '/authorize', query: { state: false, client_id: /./ } };
      expect(failure(() => expect(oauth).toRedirect(target))).toMatchSnapshot();
      expect(failure(() => expect(oauth).not.toRedirect({ host: 'id.test' }))).toMatchSnapshot();
    });

    test.each([
      {},
      { pathname: '/' },
      { path: '/a?b' },
      { host: 'https://a' },
      { query: { a: 1 } },
    ])('refuses %j', (target) => expect(misuse(oauth, 'toRedirect', target)).toMatchSnapshot());
  });

  test('fails', () => {
    expect(
      failure(() => expect(redirect('/admin/login')).toRedirect('/login', 303)),
    ).toMatchSnapshot();
    expect(failure(() => expect(plainResponse(302)).toRedirect())).toMatchSnapshot();
    expect(failure(() => expect(redirect('/login')).not.toRedirect())).toMatchSnapshot();
  });

  test.each([[[undefined]], [[302]], [['']], [['/a', 200]]])('refuses %j', (args) => {
    expect(misuse(redirect('/a'), 'toRedirect', ...args)).toMatchSnapshot();
  });
});

test('a query that names no parameter is refused, as it would fit any redirect', () => {
  const redirect = plainResponse(302, { location: '/a' });
  expect(misuse(redirect, 'toRedirect', { query: {} })).toContain('names a parameter');
});

test("a pattern is tried on the Location as written, so it needs no request's URL", () => {
  const redirect = { status: 302, headers: { location: 'https://a.test/b' } };
  expect(redirect).not.toRedirect(/login/);
  expect(redirect).not.toRedirect({ toString: () => '/b', asymmetricMatch: () => false });
});
