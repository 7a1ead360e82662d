export { isExpired, normalDomain, parseCookies, type Cookie } from './cookie.js';
export { CookieJar } from './jar.js';
