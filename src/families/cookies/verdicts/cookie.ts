import {
  didYouMean,
  joinSome,
  listing,
  show,
  type Explanation,
  type MatchesValue,
  type Verdict,
} from '../../../core/index.js';
import { isExpired, parseCookies, type Cookie } from '../../../formats/cookie/index.js';
import {
  aboutResponse,
  followedRedirectNote,
  readResponse,
  type HttpResponse,
} from '../../../http/response/index.js';
import { cookieDifferences, type CookieSpec } from '../spec.js';

export function judgeCookie(
  subject: unknown,
  name: string,
  spec: CookieSpec,
  matchesValue: MatchesValue,
): Verdict {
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
}

export function judgeExpiredCookie(subject: unknown, name: string): Verdict {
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
