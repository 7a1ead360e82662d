import { Cookie as StoredCookie, CookieJar as Jar } from 'tough-cookie';
import { normalDomain, parseCookies, type Cookie } from './cookie.js';

const LONGEST_LIFE_IN_SECONDS = 400 * 24 * 60 * 60;

/** Keeps cookies and gives them back as a browser does. */
export class CookieJar {
  /** Browsers ignore the port, but in a test another port is another service. */
  private readonly byPort = new Map<string, Jar>();

  /** Returns the names of the cookies that it took, to set them or to remove them. */
  store(setCookies: readonly string[], from: URL): string[] {
    const jar = this.byPort.get(from.port) ?? new Jar();
    this.byPort.set(from.port, jar);
    return parseCookies(setCookies, from.pathname)
      .filter(
        (cookie) =>
          !cookie.fault && jar.setCookieSync(toStored(cookie), from.href, { ignoreError: true }),
      )
      .map(({ name }) => name);
  }

  /** Names and values, those with the longest path first. */
  cookiesFor(url: URL): [string, string][] {
    const cookies = this.byPort.get(url.port)?.getCookiesSync(url.href, { sort: true }) ?? [];
    return cookies.map(({ key, value }) => [key, value]);
  }
}

function toStored({ name, rawValue, domain, path, secure, maxAge, expires }: Cookie): StoredCookie {
  // The library would count Max-Age from the cookie's last use.
  const seconds =
    maxAge === undefined ? undefined : Math.min(Math.max(maxAge, 0), LONGEST_LIFE_IN_SECONDS);
  return new StoredCookie({
    key: name,
    value: rawValue,
    domain: normalDomain(domain),
    path,
    secure,
    expires: seconds === undefined ? expires : new Date(Date.now() + seconds * 1000),
  });
}
