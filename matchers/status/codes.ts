import { defineMatchers } from '../../src/core/index.js';
import { judgeStatus } from '../../src/families/status/index.js';
import { checkStatuses, type Status } from '../../src/http/response/index.js';

export interface StatusCodeMatchers<R> {
  /**
   * The status is that code, in that class, or one of a list of them.
   *
   * @example
   * expect(response).toHaveStatus([200, 304]);
   * expect(response).toHaveStatus('3xx');
   */
  toHaveStatus(status: Status | readonly Status[]): R;
}

export const statusCodeMatchers = defineMatchers<StatusCodeMatchers<void>>({
  toHaveStatus({ isNot }, subject, status) {
    checkStatuses(status, 'The status');
    return judgeStatus(subject, [status].flat(), isNot);
  },
});
