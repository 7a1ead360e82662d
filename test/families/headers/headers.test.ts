import { describe, expect, test } from 'vitest';
import { plainResponse } from '../../support/http.js';
import { failure, misuse } from '../../support/messages.js';

const response = plainResponse(200, {
  'Cache-Control': 'no-store',
  'Content-Type': 'Text/HTML; Charset="UTF-8"; level=A',
  'Content-Length': 0,
  Authorization: 'Bearer secret',
  'Set-Cookie': ['sid=secret; HttpOnly'],
  Vary: ['Accept', 'Origin'],
  'X-Empty': '',
});

describe('toHaveHeader', () => {
  test('passes', () => {
    expect(response).toHaveHeader('cache-control');
    expect(response).toHaveHeader('content-length', '0');
    expect(response).toHaveHeader('x-empty', '');
    expect(response).toHaveHeader('vary', 'Origin');
    expect(response).toHaveHeader('vary', 'Accept, Origin');
    expect(response).not.toHaveHeader('cache-control', 'store');
    expect(response).not.toHaveHeader('constructor');
    expect(response).not.toHaveHeader('x-missing', '');
  });

  test('a comma inside one value does not split it', () => {
    const dated = new Response(null, {
      headers: { date: 'Sat, 19 Dec 2026 10:00:00 GMT', 'x-name': '"a, b, c"' },
    });
    expect(dated).not.toHaveHeader('date', 'Sat');
    expect(dated).not.toHaveHeader('x-name', 'b');
  });

  test('fails', () => {
    expect(failure(() => expect(response).toHaveHeader('cache-contol'))).toMatchSnapshot();
    expect(failure(() => expect(response).toHaveHeader('vary', /Cookie/))).toMatchSnapshot();
    expect(failure(() => expect(response).not.toHaveHeader('vary', 'Origin'))).toMatchSnapshot();
    expect(failure(() => expect(plainResponse()).toHaveHeader('etag'))).toMatchSnapshot();
  });

  test('a secret shows only when its value is what is checked', () => {
    expect(failure(() => expect(response).not.toHaveHeader('set-cookie'))).toMatchSnapshot();
    expect(failure(() => expect(response).toHaveHeader('authorization', 'x'))).toContain('secret');
  });

  test.each([[['']], [['etag:']], [['etag', undefined]], [['content-length', 0]]])(
    'refuses %j',
    (args) => {
      expect(misuse(response, 'toHaveHeader', ...args)).toMatchSnapshot();
    },
  );
});

describe('toHaveContentType', () => {
  test('passes', () => {
    expect(response).toHaveContentType('text/html');
    expect(response).toHaveContentType('text/html;charset=utf-8');
    expect(response).not.toHaveContentType('text/htm');
    expect(response).not.toHaveContentType('text/html; charset=latin1');
    expect(response).not.toHaveContentType('text/html; level=a');
  });

  test('fails', () => {
    expect(failure(() => expect(response).toHaveContentType('application/json'))).toMatchSnapshot();
    expect(failure(() => expect(plainResponse()).toHaveContentType('text/html'))).toMatchSnapshot();
    expect(failure(() => expect(response).not.toHaveContentType('text/html'))).toMatchSnapshot();
  });

  test.each([['json'], ['text/*'], [/html/], ['text/html; charset']])('refuses %s', (type) => {
    expect(misuse(response, 'toHaveContentType', type)).toMatchSnapshot();
  });
});

test('where a client keeps the lines apart, a part of one line is no value', () => {
  expect(plainResponse(200, { 'x-list': 'a, b, c' })).not.toHaveHeader('x-list', 'a, b');
});
