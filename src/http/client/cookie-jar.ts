import { isIP } from 'node:net';
import { normalDomain, type Cookie } from '../../formats/cookie/index.js';

interface StoredCookie {
  name: string;
  value: string;
  domain: string;
  includesSubdomains: boolean;
  /** Browsers ignore it, but in a test another port is another service. */
  port: string;
  path: string;
  secure: boolean;
  expiresAt: number;
}

// Browsers count these as secure without TLS.
const LOOPBACK = /^(?:(?:.+\.)?localhost|127(?:\.\d+){3}|\[::1\])$/;

/** Keeps cookies and gives them back by the rules of RFC 6265. */
export class CookieJar {
  private readonly cookies = new Map<string, StoredCookie>();

  store(cookie: Cookie, from: URL): void {
    const domain = normalDomain(cookie.domain) || undefined;
    if (domain !== undefined && !isWithinDomain(from.hostname, domain)) return;

    const stored: StoredCookie = {
      name: cookie.name,
      value: cookie.rawValue,
      domain: domain ?? from.hostname,
      includesSubdomains: domain !== undefined,
      port: from.port,
      path: cookie.path?.startsWith('/') ? cookie.path : defaultPath(from),
      secure: cookie.secure ?? false,
      expiresAt: expiryOf(cookie),
    };
    const identity = JSON.stringify([stored.name, stored.domain, stored.port, stored.path]);
    if (stored.expiresAt > Date.now()) this.cookies.set(identity, stored);
    else this.cookies.delete(identity);
  }

  /** Names and values, those with the longest path first. */
  cookiesFor(url: URL): [string, string][] {
    return [...this.cookies.values()]
      .filter((cookie) => cookie.expiresAt > Date.now() && belongsTo(cookie, url))
      .sort((a, b) => b.path.length - a.path.length)
      .map(({ name, value }) => [name, value]);
  }
}

function belongsTo(cookie: StoredCookie, { protocol, hostname, port, pathname }: URL): boolean {
  const { domain, path } = cookie;
  return (
    (cookie.includesSubdomains ? isWithinDomain(hostname, domain) : hostname === domain) &&
    port === cookie.port &&
    (pathname === path || pathname.startsWith(path.endsWith('/') ? path : `${path}/`)) &&
    (!cookie.secure || protocol === 'https:' || LOOPBACK.test(hostname))
  );
}

function isWithinDomain(hostname: string, domain: string): boolean {
  return hostname === domain || (hostname.endsWith(`.${domain}`) && isIP(hostname) === 0);
}

function defaultPath({ pathname }: URL): string {
  return pathname.slice(0, pathname.lastIndexOf('/')) || '/';
}

function expiryOf({ maxAge, expires }: Cookie): number {
  if (maxAge !== undefined && !Number.isNaN(maxAge)) return Date.now() + maxAge * 1000;
  const time = expires?.getTime() ?? NaN;
  return Number.isNaN(time) ? Infinity : time;
}
