import express from 'express';
import fc from 'fast-check';
import supertest from 'supertest';
import { describe, expect, test } from 'vitest';
import { plainResponse } from '../../support/http.js';
import { failure, misuse } from '../../support/messages.js';

const setting = (...cookies) => plainResponse(200, { 'set-cookie': cookies });
const PAST = 'Expires=Thu, 01 Jan 1970 00:00:00 GMT';
const session = setting(
  'sid=secret; Path=/; Domain=.Shop.test; Max-Age=60; HttpOnly; SameSite=lax',
);

test("Express's cookies", async () => {
  const app = express().get('/', (_, response) => {
    response.cookie('name', 'Zoë; B', { secure: true, partitioned: true }).clearCookie('sid').end();
  });
  const response = await supertest(app).get('/');
  expect(response).toHaveCookie('name', { value: 'Zoë; B', secure: true, partitioned: true });
  expect(response).toExpireCookie('sid');
  expect(response).not.toHaveCookie('sid');
});

describe('toHaveCookie', () => {
  test('passes', () => {
    expect(session).toHaveCookie('sid');
    expect(session).toHaveCookie('sid', /^sec/);
    expect(session).toHaveCookie('sid', {
      path: '/',
      domain: 'shop.test',
      maxAge: 60,
      httpOnly: true,
      secure: false,
      sameSite: 'Lax',
    });
    expect(session).toHaveCookie('sid', { maxAge: (seconds) => seconds > 30, path: /^\/$/ });
    expect(session).not.toHaveCookie('SID');
    expect(session).not.toHaveCookie('sid', { expires: expect.anything() });
    expect(setting('constructor=1')).toHaveCookie('constructor', '1');
    expect(setting('a="100%"')).toHaveCookie('a', '100%');
    expect(setting('a=1; Expires=Wed, 01 Jan 2098 00:00:00 GMT, b=2')).toHaveCookie('b', '2');
  });

  test('the last header for a cookie is the one that holds', () => {
    expect(setting('a=1', `a=; ${PAST}`)).not.toHaveCookie('a');
    expect(setting(`a=; ${PAST}`, 'a=2')).not.toExpireCookie('a');
    expect(setting('a=1; Path=/x', 'a=2; Path=/y')).toHaveCookie('a', '1');
  });

  test('any encoded value is read back', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme' }), (value) => {
        expect(setting(`a=${encodeURIComponent(value)}; Path=/`)).toHaveCookie('a', value);
      }),
      { seed: 3 },
    );
  });

  test('fails', () => {
    expect(failure(() => expect(session).toHaveCookie('sdi'))).toMatchSnapshot();
    expect(failure(() => expect(plainResponse()).toHaveCookie('sid'))).toMatchSnapshot();
    expect(failure(() => expect(session).toHaveCookie('sid', 'other'))).toMatchSnapshot();
    expect(
      failure(() => expect(session).toHaveCookie('sid', { secure: true, sameSite: 'Strict' })),
    ).toMatchSnapshot();
    expect(
      failure(() => expect(setting('sid=1; Max-Age=0')).toHaveCookie('sid')),
    ).toMatchSnapshot();
    expect(failure(() => expect(session).not.toHaveCookie('sid'))).toMatchSnapshot();
  });

  test.each([
    [{ httponly: true }],
    [{ sameSite: 'lex' }],
    [{ value: undefined }],
    [{ expires: 'soon' }],
    [undefined],
    [7],
  ])('refuses %o', (expected) =>
    expect(misuse(session, 'toHaveCookie', 'sid', expected)).toMatchSnapshot(),
  );
});

describe('toExpireCookie', () => {
  test('passes', () => {
    expect(setting('a=1; Max-Age=-1')).toExpireCookie('a');
    expect(setting(`a=1; ${PAST}`)).toExpireCookie('a');
    expect(setting(`a=1; Max-Age=60; ${PAST}`)).not.toExpireCookie('a');
    expect(setting('a=')).not.toExpireCookie('a');
  });

  test('fails', () => {
    expect(failure(() => expect(setting('a=')).toExpireCookie('a'))).toMatchSnapshot();
    expect(failure(() => expect(session).toExpireCookie('a'))).toMatchSnapshot();
    expect(failure(() => expect(setting(`a=; ${PAST}`)).not.toExpireCookie('a'))).toMatchSnapshot();
  });

  test('refuses an empty name', () => {
    expect(misuse(session, 'toExpireCookie', '')).toMatchSnapshot();
  });
});
