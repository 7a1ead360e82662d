import { checkOneOf, checkText, defineMatchers, type Text } from '../../src/core/index.js';
import { checkRedirectTarget, judgeRedirect } from '../../src/families/status/index.js';
import { REDIRECT_STATUSES } from '../../src/http/response/index.js';

export interface RedirectMatchers<R> {
  /**
   * The status is 301, 302, 303, 307 or 308, with a `Location`. URLs are resolved and compared
   * whole. The query counts when `to` has one, in any order.
   *
   * @example
   * expect(response).toRedirect('/login');
   * expect(response).toRedirect(/^\/orders\/\d+$/, 303);
   */
  toRedirect(to?: Text, status?: 301 | 302 | 303 | 307 | 308): R;
}

export const redirectMatchers = defineMatchers<RedirectMatchers<void>>({
  toRedirect({ argumentCount, isNot }, subject, to, status) {
    // `toRedirect(undefined, 303)` is the way to ask for a status alone.
    if (argumentCount === 1 || to !== undefined) checkText(to, 'The target');
    if (argumentCount === 2) checkOneOf(...REDIRECT_STATUSES)(status, 'The status');
    if (to !== undefined) checkRedirectTarget(to);
    return judgeRedirect(subject, to, status, isNot);
  },
});
