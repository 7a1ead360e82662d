import { defineMatchers, isArray, mustBe } from '../../src/core/index.js';
import { judgeStatus, type Status } from '../../src/families/status/index.js';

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
    const statuses = isArray(status) ? status : [status];
    if (statuses.length === 0 || !statuses.every(isStatus)) {
      throw mustBe(
        'The status',
        "a code from 100 to 999, a class like '3xx', or a list of them",
        status,
      );
    }
    return judgeStatus(subject, statuses, isNot);
  },
});

function isStatus(status: unknown): status is Status {
  if (typeof status === 'string') return /^[1-5]xx$/.test(status);
  return typeof status === 'number' && /^[1-9]\d\d$/.test(String(status));
}
