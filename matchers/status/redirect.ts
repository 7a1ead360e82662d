import { checkOneOf, defineMatchers, type Text } from '../../src/core/index.js';
import {
  checkRedirectTarget,
  judgeRedirect,
  type RedirectTarget,
} from '../../src/families/status/index.js';
import { REDIRECT_STATUSES } from '../../src/http/response/index.js';

export interface RedirectMatchers<R> {
  /**
   * The status is 301, 302, 303, 307 or 308, with a `Location`. URLs are resolved and compared
   * whole. The query counts when `to` has one, in any order. Of `{ path, host, query }` only the
   * parts that are given count.
   *
   * @example
   * expect(response).toRedirect('/login');
   * expect(response).toRedirect(/^\/orders\/\d+$/, 303);
   * expect(response).toRedirect({ host: 'id.example.com', query: { state: /./ } });
   */
  toRedirect(to?: Text | RedirectTarget, status?: 301 | 302 | 303 | 307 | 308): R;
}

export const redirectMatchers = defineMatchers<RedirectMatchers<void>>({
  toRedirect({ argumentCount, isNot }, subject, to, status) {
    // `toRedirect(undefined, 303)` is the way to ask for a status alone.
    if (argumentCount === 1 || to !== undefined) checkRedirectTarget(to);
    if (argumentCount === 2) checkOneOf(...REDIRECT_STATUSES)(status, 'The status');
    return judgeRedirect(subject, to, status, isNot);
  },
});
