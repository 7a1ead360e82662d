import {
  checkCookieSpec,
  cookieDifferences,
  isExpired,
  parseCookies,
  type Cookie,
  type CookieSpec,
} from '../src/cookies/index.js';
import {
  checkName,
  checkText,
  defineMatchers,
  didYouMean,
  isPlainObject,
  joinSome,
  listing,
  show,
  type Explanation,
  type Text,
} from '../src/core/index.js';
import {
  aboutResponse,
  followedRedirectNote,
  readResponse,
  type HttpResponse,
} from '../src/response/index.js';

export interface CookieMatchers<R> {
  /**
   * The response sets a live cookie of that name, with that value or those attributes. Values are
   * compared decoded.
   *
   * @example
   * expect(response).toHaveCookie('theme', 'dark');
   * expect(response).toHaveCookie('sid', { httpOnly: true, sameSite: 'Lax' });
   */
  toHaveCookie(name: string, expected?: Text | CookieSpec): R;
  /**
   * The response removes the cookie: `Max-Age` is 0 or less or, without one, `Expires` is past.
   *
   * @example
   * expect(response).toExpireCookie('sid');
   */
  toExpireCookie(name: string): R;
}

export const matchers = defineMatchers<CookieMatchers<void>>({
  toHaveCookie({ argumentCount, matchesValue }, subject, name, expected) {
    checkName(name, 'The name');
    const spec = argumentCount > 1 ? toSpec(expected) : {};
    const response = readResponse(subject);
    const named = cookiesOf(response).filter((cookie) => cookie.name === name);
    const misfits = named
      .filter((cookie) => !isExpired(cookie))
      .map((cookie) => cookieDifferences(cookie, spec, matchesValue))
      .sort((a, b) => a.length - b.length);
    const [closest] = misfits;

    return {
      pass: closest?.length === 0,
      explain() {
        const like = Object.keys(spec).length > 0 ? ` with ${show(spec)}` : '';
        const wanted = {
          expected: `a cookie ${show(name)}${like}`,
          expectedNot: `no cookie ${show(name)}${like}`,
        };
        if (named.length === 0)
          return aboutResponse(response, { ...wanted, ...notSet(response, name) });
        if (!closest)
          return aboutResponse(response, {
            ...wanted,
            received: `an expired one (${lifetime(named)})`,
          });
        if (closest.length === 0)
          return aboutResponse(response, { ...wanted, received: 'such a cookie' });
        return aboutResponse(response, {
          details: [listing(`The cookie ${show(name)} differs:`, closest)],
        });
      },
    };
  },

  toExpireCookie(_, subject, name) {
    checkName(name, 'The name');
    const response = readResponse(subject);
    const named = cookiesOf(response).filter((cookie) => cookie.name === name);
    const pass = named.some(isExpired);

    return {
      pass,
      explain: () =>
        aboutResponse(response, {
          expected: `an expired cookie ${show(name)}`,
          ...(named.length === 0
            ? notSet(response, name)
            : { received: `${pass ? 'an expired' : 'a live'} one (${lifetime(named)})` }),
        }),
    };
  },
});

function toSpec(expected: unknown): CookieSpec {
  if (!isPlainObject(expected)) checkText(expected, 'The value');
  const spec = (isPlainObject(expected) ? expected : { value: expected }) as CookieSpec;
  checkCookieSpec(spec);
  return spec;
}

function cookiesOf(response: HttpResponse): Cookie[] {
  return parseCookies(response.headers.all('set-cookie'));
}

function notSet(response: HttpResponse, name: string): Explanation {
  const names = cookiesOf(response).map((cookie) => cookie.name);
  return {
    received:
      names.length === 0
        ? 'no Set-Cookie header'
        : `only ${joinSome(names.map((other) => show(other)))}`,
    details: [didYouMean(name, names), followedRedirectNote(response)],
  };
}

function lifetime(cookies: Cookie[]): string {
  const describe = ({ maxAge, expires }: Cookie): string => {
    if (maxAge !== undefined) return `Max-Age=${maxAge}`;
    return expires ? `Expires=${expires.toUTCString()}` : 'no Max-Age or Expires';
  };
  return cookies.map(describe).join('; ');
}
