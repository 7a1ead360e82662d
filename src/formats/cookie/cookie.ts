import { Cookie as ParsedCookie, defaultPath } from 'tough-cookie';
import { formatNumber, isDate } from '../../core/index.js';

export interface Cookie {
  name: string;
  /** Percent-decoded, and without the quotes that may surround it. */
  value: string;
  /** As it was sent, which is how a client sends it back. */
  rawValue: string;
  httpOnly?: boolean;
  secure?: boolean;
  partitioned?: boolean;
  sameSite?: string;
  path?: string;
  domain?: string;
  maxAge?: number;
  expires?: Date;
  /** Why browsers ignore it, such as "a __Host- cookie needs Secure". */
  fault?: string;
  /** An Expires that is no date to a browser. */
  ignoredExpires?: string;
}

const MOST_BYTES = 4096;
const MOST_ATTRIBUTE_BYTES = 1024;

/**
 * What a browser is left with after these Set-Cookie headers, and the cookies that it ignores. A
 * later cookie replaces an earlier one of the same name, domain and path.
 */
export function parseCookies(headers: readonly string[], requestPath?: string): Cookie[] {
  const cookies = new Map<unknown, Cookie>();
  for (const cookie of headers.flatMap((line) => parseLine(line) ?? [])) {
    const path = cookie.path ?? (requestPath && defaultPath(requestPath));
    const identity = JSON.stringify([
      cookie.name,
      normalDomain(cookie.domain),
      path,
      cookie.partitioned,
    ]);
    if (!cookie.fault) cookies.delete(identity);
    cookies.set(cookie.fault ? cookie : identity, cookie);
  }
  return [...cookies.values()];
}

/** A comma ends nothing: two cookies that were joined into one header are one cookie. */
function parseLine(line: string): Cookie | undefined {
  const [pair = '', ...written] = line.split(';');
  // Of two attributes with one name the last counts, even if it is invalid.
  const asSent = new Map(
    written.map(splitAttribute).filter(([, value]) => value.length <= MOST_ATTRIBUTE_BYTES),
  );
  const parsed = ParsedCookie.parse([pair, ...[...asSent].map((one) => one.join('='))].join(';'));
  if (!parsed) return undefined;

  const expires = isDate(parsed.expires) ? parsed.expires : undefined;
  const cookie: Cookie = {
    name: parsed.key,
    value: decode(parsed.value),
    rawValue: parsed.value,
    httpOnly: parsed.httpOnly || undefined,
    secure: parsed.secure || undefined,
    partitioned: asSent.has('partitioned') || undefined,
    // The library changes the spelling of these, which a pattern may be about.
    sameSite: asSent.get('samesite'),
    path: parsed.path ?? undefined,
    domain: asSent.get('domain') || undefined,
    maxAge: parsed.maxAge === null ? undefined : Number(parsed.maxAge),
    expires,
    ignoredExpires: expires ? undefined : asSent.get('expires'),
  };
  return { ...cookie, fault: faultOf(cookie) };
}

function splitAttribute(attribute: string): [name: string, value: string] {
  const [name = '', ...value] = attribute.split('=');
  return [name.trim().toLowerCase(), value.join('=').trim()];
}

/** The storage rules of RFC 6265bis that do not depend on the request. */
function faultOf(cookie: Cookie): string | undefined {
  const { name, rawValue, secure, httpOnly, path, domain, sameSite, partitioned } = cookie;
  const size = name.length + rawValue.length;
  if (size > MOST_BYTES) {
    return `its name and value have ${formatNumber(size)} bytes, and the limit is ${formatNumber(MOST_BYTES)}`;
  }
  const prefix = /^__(?:Secure|Host-Http|Host|Http)-/i.exec(name)?.[0] ?? '';
  const isHost = /host/i.test(prefix);
  const needs = [
    prefix !== '' && !secure && 'Secure',
    /http/i.test(prefix) && !httpOnly && 'HttpOnly',
    isHost && path !== '/' && 'Path=/',
    isHost && domain !== undefined && 'no Domain',
  ].filter(Boolean);
  if (needs.length > 0) return `a ${prefix} cookie needs ${needs.join(' and ')}`;
  if (secure) return undefined;
  if (sameSite?.toLowerCase() === 'none') return 'SameSite=None needs Secure';
  return partitioned ? 'Partitioned needs Secure' : undefined;
}

/** Max-Age decides when there is one. An empty value alone is not expiry. */
export function isExpired({ maxAge, expires }: Cookie): boolean {
  if (maxAge !== undefined) return maxAge <= 0;
  return expires !== undefined && expires.getTime() <= Date.now();
}

export function normalDomain(domain: string | undefined): string | undefined {
  return domain?.toLowerCase().replace(/^\./, '');
}

function decode(raw: string): string {
  const value = /^"[^]*"$/.test(raw) ? raw.slice(1, -1) : raw;
  try {
    return decodeURIComponent(value);
  } catch {
    // A bare % is allowed in a cookie.
    return value;
  }
}
