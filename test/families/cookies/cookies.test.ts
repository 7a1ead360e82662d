import express from 'express';
import fc from 'fast-check';
import supertest from 'supertest';
import { describe, expect, test } from 'vitest';
import { plainResponse } from '../../support/http.js';
import { failure, misuse, usageError } from '../../support/messages.js';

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

describe('as browsers treat them', () => {
  test.each([
    '__Secure-s=1',
    '__secure-s=1',
    '__Host-s=1; Secure',
    '__Host-s=1; Secure; Path=/; Domain=shop.test',
    '__Http-s=1; Secure',
    's=1; SameSite=None',
    's=1; Partitioned',
    `s=${'x'.repeat(4096)}`,
  ])('an ignored cookie is not set %#', (line) => {
    const [name] = line.split('=');
    const message = failure(() => expect(setting(line)).toHaveCookie(name));
    expect(message.split('\n').at(-1)).toMatchSnapshot();
    expect(setting(line)).not.toHaveCookie(name);
  });

  test('one that keeps the rules is', () => {
    expect(setting('__Host-s=1; Secure; Path=/')).toHaveCookie('__Host-s');
    expect(setting(`s=${'x'.repeat(4095)}`)).toHaveCookie('s');
    expect(setting('s=1; SameSite=None; Secure', 's=2; SameSite=None')).toHaveCookie('s', '1');
  });

  test("Express's clearCookie does not remove a __Host- cookie", async () => {
    const app = express().get('/', (_, response) => response.clearCookie('__Host-sid').end());
    const response = await supertest(app).get('/');
    expect(failure(() => expect(response).toExpireCookie('__Host-sid'))).toMatchSnapshot();
  });

  test('Expires takes the dates that browsers take', () => {
    expect(setting('s=; Expires=Thursday, 01-Jan-70 00:00:01 GMT')).toExpireCookie('s');
    expect(setting('s=; Expires=0', 's=; Max-Age=0s')).not.toExpireCookie('s');
    const iso = setting('s=; Expires=1970-01-01T00:00:00.000Z');
    expect(failure(() => expect(iso).toExpireCookie('s'))).toMatchSnapshot();
  });

  test('a comma does not start another cookie', () => {
    const joined = setting('a=1; Path=/, b=2; Path=/');
    expect(failure(() => expect(joined).toHaveCookie('b'))).toMatchSnapshot();
    expect(usageError(() => expect(joined).not.toHaveCookie('b'))).toContain('follows a comma');
  });

  test("a cookie without a Path has the request's", () => {
    const response = setting('s=; Max-Age=0', 's=2; Path=/');
    expect({ ...response, url: '/logout' }).not.toExpireCookie('s');
    expect({ ...response, url: '/auth/logout' }).toExpireCookie('s');
    expect(usageError(() => expect(response).toExpireCookie('s'))).toMatchSnapshot();
  });
});
