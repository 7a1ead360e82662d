import { parseSetCookie, splitCookiesString } from 'set-cookie-parser';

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
}

/**
 * What a browser is left with after these Set-Cookie headers: a later cookie replaces an earlier
 * one of the same name, domain and path.
 */
export function parseCookies(headers: readonly string[]): Cookie[] {
  const cookies = new Map<string, Cookie>();
  // Some clients and proxies join the headers with commas.
  const lines = headers.length === 1 ? splitCookiesString(headers[0]) : headers;
  // The parser drops a cookie that is named like a member of Object, so each name gets a prefix.
  const prefixed = lines.map((line) => (/^[^;]*=/.test(line) ? `.${line}` : line));
  for (const parsed of parseSetCookie(prefixed, { decodeValues: false, silent: true })) {
    const rawValue = parsed.value.trim();
    const cookie = {
      ...parsed,
      name: parsed.name.slice(1).trim(),
      rawValue,
      value: decode(rawValue),
    };
    const identity = JSON.stringify([
      cookie.name,
      normalDomain(cookie.domain),
      cookie.path,
      cookie.partitioned,
    ]);
    cookies.delete(identity);
    cookies.set(identity, cookie);
  }
  return [...cookies.values()];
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
