export { isExpired, normalDomain, parseCookies, type Cookie } from './cookie.js';
export { checkCookieSpec, cookieDifferences, type CookieSpec } from './spec.js';
