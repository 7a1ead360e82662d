export { isExpired, normalDomain, parseCookies, type Cookie } from './cookie.js';
