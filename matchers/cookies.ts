import {
  checkName,
  checkText,
  defineMatchers,
  isPlainObject,
  type Text,
} from '../src/core/index.js';
import {
  checkCookieSpec,
  judgeCookie,
  judgeExpiredCookie,
  type CookieSpec,
} from '../src/families/cookies/index.js';

export interface CookieMatchers<R> {
  /**
   * The response sets a live cookie of that name, with that value or those attributes. Values are
   * compared decoded.
   *
   * @example
   * expect(response).toHaveCookie('theme', 'dark');
   * expect(response).toHaveCookie('sid', { httpOnly: true, sameSite: 'Lax' });
   */
  toHaveCookie(name: string, expected?: Text | CookieSpec): R;
  /**
   * The response removes the cookie: `Max-Age` is 0 or less or, without one, `Expires` is past.
   *
   * @example
   * expect(response).toExpireCookie('sid');
   */
  toExpireCookie(name: string): R;
}

export const matchers = defineMatchers<CookieMatchers<void>>({
  toHaveCookie({ argumentCount, matchesValue }, subject, name, expected) {
    checkName(name, 'The name');
    const spec = argumentCount > 1 ? toSpec(expected) : {};
    return judgeCookie(subject, name, spec, matchesValue);
  },

  toExpireCookie(_, subject, name) {
    checkName(name, 'The name');
    return judgeExpiredCookie(subject, name);
  },
});

function toSpec(expected: unknown): CookieSpec {
  if (!isPlainObject(expected)) checkText(expected, 'The value');
  const spec = (isPlainObject(expected) ? expected : { value: expected }) as CookieSpec;
  checkCookieSpec(spec);
  return spec;
}
