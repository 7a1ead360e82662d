import { testClient } from 'expect-assertive';
import { describe, expect, test } from 'vitest';
import { failure } from '../../support/messages.js';

// Stand-ins of the same shape. The consumer tests use the frameworks themselves.
const ofNext = (digest) => Object.assign(new Error('NEXT'), { digest });
const data = (value, init = null) => ({ type: 'DataWithResponseInit', data: value, init });
const instance = (name, fields) => Object.assign(new { [name]: class {} }[name](), fields);

const thrown = (value) => testClient(() => Promise.reject(value)).get('/');

describe.each([
  ['thrown by a handler', thrown],
  ['returned by a handler', (value) => testClient(() => value).get('/')],
  ['as the subject', (value) => value],
])('%s', (_, answer) => {
  test.each([
    ['a Response', () => new Response(null, { status: 307, headers: { location: '/a;b' } })],
    ['Next.js', () => ofNext('NEXT_REDIRECT;replace;/a;b;307;')],
    ['SvelteKit', () => instance('Redirect', { status: 307, location: '/a;b' })],
  ])('the redirect of %s is one', async (_, create) => {
    const response = await answer(create());
    expect(response).toRedirect('/a;b', 307);
    expect(failure(() => expect(response).toBeOk())).not.toContain('threw');
  });

  test('the errors of Next.js have their status', async () => {
    expect(await answer(ofNext('NEXT_HTTP_ERROR_FALLBACK;403'))).toBeForbidden();
    expect(await answer(ofNext('NEXT_NOT_FOUND'))).toBeNotFound();
  });

  const errors = { email: 'Invalid' };
  test.each([
    ['data()', data({ errors }, { status: 400, headers: { 'set-cookie': 'a=1' } })],
    [
      'an error response',
      instance('ErrorResponseImpl', { status: 400, internal: false, data: { errors } }),
    ],
    ['fail()', instance('ActionFailure', { status: 400, data: { errors } })],
    ['error()', instance('HttpError', { status: 400, body: { errors } })],
  ])('%s is a status and a JSON body', async (_, result) => {
    const response = await answer(result);
    expect(response).toBeBadRequest();
    expect(response).toHaveContentType('application/json');
    expect(response).toEqualJson({ errors });
    expect(response).toHaveFormError('email', 'Invalid');
    if (result.init) expect(response).toHaveCookie('a', '1');
    expect(failure(() => expect(response).not.toHaveJsonPath('errors'))).toContain(
      '400 Bad Request',
    );
  });
});

test('data() with no status is a success, unless it is thrown', async () => {
  expect(data('text')).toBeOk();
  expect(data('text')).toEqualJson('text');
  expect(await thrown(data('No'))).toBeInternalServerError();
  expect(await testClient(() => data(null, { status: 204 })).get('/')).toBeNoContent();
});

test('what only looks like one is an error, or data', async () => {
  class HttpError extends Error {
    status = 404;
    body = {};
  }
  for (const error of [new HttpError('Upstream'), ofNext('123'), { status: 303, location: '/' }]) {
    const response = await thrown(error);
    expect(failure(() => expect(response).toBeOk())).toMatch(/Received: 500[^]*The server threw/);
  }
  expect({ status: 400, data: { a: 1 } }).toHaveJsonPath('data.a', 1);
  expect({ digest: 'NEXT_NOT_FOUND' }).toHaveJsonPath('digest');
});
