import {
  checkOneOf,
  checkText,
  defineMatchers,
  describeText,
  show,
  UsageError,
  type Text,
} from '../../src/core/index.js';
import {
  aboutResponse,
  checkRedirectTarget,
  describeStatus,
  followedRedirectNote,
  leadsTo,
  readResponse,
  REDIRECT_STATUSES,
  requestLine,
} from '../../src/response/index.js';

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

    const response = readResponse(subject);
    const location = response.headers.all('location')[0] || undefined;
    const isRedirect = REDIRECT_STATUSES.includes(response.status);
    const followed = followedRedirectNote(response);
    // The redirect that was followed may be the very one that the test rules out.
    if (isNot && followed && !isRedirect)
      throw new UsageError(`${requestLine(response)}\n\n${followed}`);

    return {
      pass:
        isRedirect &&
        location !== undefined &&
        (status === undefined || status === response.status) &&
        (to === undefined || leadsTo(response, location, to)),
      explain() {
        const kind = status === undefined ? 'a redirect' : describeStatus(status);
        const target = location === undefined ? 'with no Location' : `to ${show(location)}`;
        const received = describeStatus(response.status);
        return aboutResponse(response, {
          expected: to === undefined ? kind : `${kind} to ${describeText(to)}`,
          received: isRedirect || location ? `${received} ${target}` : received,
          details: [followed],
        });
      },
    };
  },
});
