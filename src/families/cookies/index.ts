export { checkCookieSpec, type CookieSpec } from './spec.js';
export { judgeCookie, judgeExpiredCookie } from './verdicts/cookie.js';
