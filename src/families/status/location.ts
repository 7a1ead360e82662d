import { unescape } from 'node:querystring';
import {
  checkSpec,
  checkText,
  isArray,
  isPlainObject,
  isText,
  matchesAmong,
  matchesInAnyOrder,
  matchesText,
  mustBe,
  show,
  type BlindSpot,
  type Check,
  type Text,
} from '../../core/index.js';
import { cannotAnswer, LOCAL_ORIGIN, type HttpResponse } from '../../http/response/index.js';

/** Parts of a redirect's target. Those that are left out can be anything. */
export interface RedirectTarget {
  /** Without the query. */
  path?: Text;
  /** With or without its port. */
  host?: Text;
  /** A list names all the values of a parameter, in any order. `false` means that it is absent. */
  query?: Readonly<Record<string, Text | readonly Text[] | false>>;
}

// Stands in for the origin when the client does not tell it, so it equals no real one.
const UNKNOWN_ORIGIN = 'http://origin.invalid';
const NAMES_HOST = /^(?:[a-z][a-z\d+.-]*:|[/\\]{2})/i;

const UNKNOWN_REQUEST: BlindSpot = {
  unseen: "The client does not tell the request's URL, against which a Location is resolved.",
  remedy: 'Expect the Location as it is written, or only its parts, as in toRedirect({ path }).',
};

export function checkRedirectTarget(to: unknown): void {
  if (!isPlainObject(to)) {
    checkText(to, 'The target');
    if (typeof to === 'string' && (to === '' || !URL.canParse(to, UNKNOWN_ORIGIN))) {
      throw mustBe('The target', 'a URL or a path', to);
    }
    return;
  }
  if (Object.keys(to).length === 0) {
    throw mustBe('The target', 'an object with path, host or query', to);
  }
  checkSpec<RedirectTarget>(to, {
    path: checkPart(/^\/[^?#]*$/, 'a path that starts with / and has no query'),
    host: checkPart(/^[^/?#]+$/, 'a host, with no scheme or path'),
    query: checkQuery,
  });
}

function checkPart(form: RegExp, wanted: string): Check {
  return (value, what) => {
    checkText(value, what);
    if (typeof value === 'string' && !form.test(value)) throw mustBe(what, wanted, value);
  };
}

function checkQuery(query: unknown, what: string): void {
  if (!isPlainObject(query) || Object.keys(query).length === 0) {
    throw mustBe(what, 'an object that names a parameter', query);
  }
  for (const [name, value] of Object.entries(query)) {
    if (value === false || isText(value) || (isArray(value) && value.every(isText))) continue;
    const wanted = 'a string, a RegExp, an asymmetric matcher, a list of them, or false';
    throw mustBe(`The parameter ${show(name)}`, wanted, value);
  }
}

/** Whether `location` leads to `to`. A pattern is tried on the header as it was sent. */
export function leadsTo(response: HttpResponse, location: string, to: Text): boolean {
  if (typeof to !== 'string') return matchesText(location, to);
  return basesOf(response, location).some((base) => isSameTarget(location, to, base));
}

/** The URL that was asked for and, before it, that which the request's Host header stands for. */
function basesOf({ url = '/', host }: HttpResponse, location: string): string[] {
  // A handler that is called directly, and redirects to this machine, means itself.
  const asked = new URL(url, LOCAL_ORIGIN.exec(location)?.[0] ?? UNKNOWN_ORIGIN);
  const claimed = `${asked.protocol}//${host}${asked.pathname}${asked.search}`;
  return host !== undefined && URL.canParse(claimed) ? [claimed, asked.href] : [asked.href];
}

function isSameTarget(location: string, to: string, base: string): boolean {
  if (!URL.canParse(location, base)) return location === to;
  const [received, expected] = [new URL(location, base), new URL(to, base)];
  return (
    received.protocol === expected.protocol &&
    received.host === expected.host &&
    normalPath(received.pathname) === normalPath(expected.pathname) &&
    (!/^[^#]*\?/.test(to) || sortedQuery(received) === sortedQuery(expected)) &&
    (!to.includes('#') || received.hash === expected.hash)
  );
}

/** Whether some request URL would make `location` lead to `to`, where the real one is not known. */
export function unknownRequest(
  { url }: HttpResponse,
  location: string,
  to: Text | RedirectTarget,
): BlindSpot | false {
  if (url !== undefined && URL.canParse(url)) return false;
  const path = typeof to === 'string' ? to : !isText(to) && to.path;
  const isPathUnknown =
    url === undefined && !NAMES_HOST.test(location) && !location.startsWith('/');
  if (isPathUnknown && path) return UNKNOWN_REQUEST;
  if (typeof to !== 'string') return false;

  const named = [location, to].filter(
    (one) => NAMES_HOST.test(one) && URL.canParse(one, UNKNOWN_ORIGIN),
  );
  const bases = named.map((one) => new URL(one, UNKNOWN_ORIGIN)).filter(({ host }) => host !== '');
  return (
    bases.some(({ protocol, host }) =>
      isSameTarget(location, to, `${protocol}//${host}${url ?? '/'}`),
    ) && UNKNOWN_REQUEST
  );
}

/** One line for each part of `location` that is not as `target` says. */
export function targetDifferences(
  response: HttpResponse,
  location: string,
  { path, host, query = {} }: RedirectTarget,
): string[] {
  const [base] = basesOf(response, location);
  if (!URL.canParse(location, base)) return ['it is not a URL'];
  const url = new URL(location, base);
  if (host !== undefined && url.origin === UNKNOWN_ORIGIN) {
    const cause = `The Location ${show(location)} names no host, and the client does not tell the request's.\nLeave out host.`;
    throw cannotAnswer(response, cause);
  }

  const differences = [
    path !== undefined && !isPath(url, path) && differs('path', path, show(url.pathname)),
    host !== undefined && !isHost(url, host) && differs('host', host, show(url.host)),
    ...Object.entries(query).map(([name, expected]) => {
      const values = url.searchParams.getAll(name);
      const received = values.map((value) => show(value)).join(', ') || 'absent';
      return (
        !hasValues(values, expected) && differs(`the parameter ${show(name)}`, expected, received)
      );
    }),
  ];
  return differences.filter((line) => line !== false);
}

function differs(part: string, expected: unknown, received: string): string {
  return `${part} should be ${expected === false ? 'absent' : show(expected)}, but is ${received}`;
}

function isPath({ pathname }: URL, expected: Text): boolean {
  if (typeof expected !== 'string') return matchesAmong([pathname, unescape(pathname)], expected);
  return normalPath(pathname) === normalPath(new URL(UNKNOWN_ORIGIN + expected).pathname);
}

function isHost({ host, hostname }: URL, expected: Text): boolean {
  return matchesAmong(
    [host, hostname],
    typeof expected === 'string' ? expected.toLowerCase() : expected,
  );
}

function hasValues(values: readonly string[], expected: Text | readonly Text[] | false): boolean {
  if (expected === false) return values.length === 0;
  return isText(expected) ? matchesAmong(values, expected) : matchesInAnyOrder(values, expected);
}

/** RFC 3986: an escape's case does not count, nor does escaping an unreserved character. */
function normalPath(path: string): string {
  return path.replace(/%[\da-f]{2}/gi, (escape) => {
    const character = String.fromCharCode(Number.parseInt(escape.slice(1), 16));
    return /[\w.~-]/.test(character) ? character : escape.toUpperCase();
  });
}

function sortedQuery({ searchParams }: URL): string {
  return [...searchParams]
    .map((pair) => JSON.stringify(pair))
    .sort()
    .join();
}
