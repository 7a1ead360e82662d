import {
  didYouMean,
  isInverse,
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
  droppedCookies,
  followedRedirects,
  readResponse,
  type Hop,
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
  const named = cookiesNamed(response, name);
  const live = named.filter((cookie) => !cookie.fault && !isExpired(cookie));
  const misfits = live
    .map((cookie) => cookieDifferences(cookie, spec, matchesValue))
    .sort((a, b) => a.length - b.length);
  // An inverse matcher must hold for the value at every path and domain.
  const deciding = isInverse(spec.value) ? misfits.at(-1) : misfits[0];
  const pass = deciding?.length === 0;

  return {
    ...answerOnCookies(response, name, named, pass),
    explain() {
      if (deciding && !pass) {
        return aboutResponse(response, {
          details: [listing(`The cookie ${show(name)} differs:`, deciding)],
        });
      }
      const like = Object.keys(spec).length > 0 ? ` with ${show(spec)}` : '';
      return aboutResponse(response, {
        expected: `a cookie ${show(name)}${like}`,
        expectedNot: `no cookie ${show(name)}${like}`,
        ...(pass ? { received: 'such a cookie' } : describeNamed(response, name, named)),
      });
    },
  };
}

export function judgeExpiredCookie(subject: unknown, name: string): Verdict {
  const response = readResponse(subject);
  const named = cookiesNamed(response, name);
  const pass = named.some((cookie) => !cookie.fault && isExpired(cookie));

  return {
    ...answerOnCookies(response, name, named, pass),
    explain: () =>
      aboutResponse(response, {
        expected: `an expired cookie ${show(name)}`,
        ...describeNamed(response, name, named),
      }),
  };
}

function cookiesOf({ headers, url }: Hop & { url?: string }): Cookie[] {
  const path = url === undefined ? undefined : new URL(url, 'http://localhost').pathname;
  return parseCookies(headers.all('set-cookie'), path);
}

function cookiesNamed(response: Hop, name: string): Cookie[] {
  return cookiesOf(response).filter((cookie) => cookie.name === name);
}

function answerOnCookies(
  response: HttpResponse,
  name: string,
  named: Cookie[],
  pass: boolean,
): Omit<Verdict, 'explain'> {
  // A cookie without a Path gets that of the request, and may or may not replace the other.
  const hasPath = (cookie: Cookie): boolean => cookie.path !== undefined;
  const mayBeReplaced =
    response.url === undefined &&
    named.some((one, at) =>
      named
        .slice(at + 1)
        .some((later) => hasPath(later) !== hasPath(one) && isExpired(later) !== isExpired(one)),
    );
  const isJoinedIn = (line: string): boolean =>
    line
      .split(/,\s*/)
      .slice(1)
      .some((part) => part.startsWith(`${name}=`));

  return {
    pass,
    restsOnAbsence: !pass || mayBeReplaced,
    blindSpots: () => [
      mayBeReplaced && {
        unseen: `The cookie ${show(name)} is both set and removed, once without a Path, and the client does not tell the request's.`,
        remedy: 'Give both headers a Path, or send the request with testClient.',
      },
      !pass &&
        response.headers.all('set-cookie').some(isJoinedIn) && {
          unseen: `${show(name)} follows a comma in another cookie's header, so browsers take it for a part of that one.`,
          remedy: 'Send each cookie in a Set-Cookie header of its own.',
        },
      droppedCookies(response),
      !pass && followedRedirects(response, (hop) => cookiesNamed(hop, name).length > 0),
    ],
  };
}

function describeNamed(response: HttpResponse, name: string, named: Cookie[]): Explanation {
  const taken = named.filter(({ fault }) => !fault);
  if (taken.length > 0) {
    const state = taken.some(isExpired) ? 'an expired' : 'a live';
    return { received: `${state} one (${taken.map(lifetime).join('; ')})` };
  }
  if (named[0]) return { received: `one that browsers ignore: ${named[0].fault}` };

  const names = cookiesOf(response).map((cookie) => cookie.name);
  return {
    received:
      names.length === 0
        ? 'no Set-Cookie header'
        : `only ${joinSome(names.map((other) => show(other)))}`,
    details: [didYouMean(name, names)],
  };
}

function lifetime({ maxAge, expires, ignoredExpires }: Cookie): string {
  if (maxAge !== undefined) return `Max-Age=${maxAge}`;
  if (expires) return `Expires=${expires.toUTCString()}`;
  return ignoredExpires === undefined
    ? 'no Max-Age or Expires'
    : `browsers ignore Expires=${ignoredExpires}, which is no HTTP date`;
}
