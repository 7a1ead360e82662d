import {
  defineMatchers,
  isArray,
  joinAlternatives,
  mustBe,
  type Verdict,
} from '../../src/core/index.js';
import {
  aboutResponse,
  describeStatus,
  followedRedirectNote,
  readResponse,
} from '../../src/response/index.js';

export type Status = number | '1xx' | '2xx' | '3xx' | '4xx' | '5xx';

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
  toHaveStatus(_, subject, status) {
    const statuses = isArray(status) ? status : [status];
    if (statuses.length === 0 || !statuses.every(isStatus)) {
      throw mustBe(
        'The status',
        "a code from 100 to 999, a class like '3xx', or a list of them",
        status,
      );
    }
    return judgeStatus(subject, statuses);
  },
});

function isStatus(status: unknown): status is Status {
  if (typeof status === 'string') return /^[1-5]xx$/.test(status);
  return typeof status === 'number' && /^[1-9]\d\d$/.test(String(status));
}

export function judgeStatus(subject: unknown, statuses: readonly Status[]): Verdict {
  const response = readResponse(subject);
  const statusClass = `${Math.floor(response.status / 100)}xx`;

  return {
    pass: statuses.some((status) => status === response.status || status === statusClass),
    explain() {
      const names = statuses.map((status) =>
        typeof status === 'string' ? status : describeStatus(status),
      );
      const location = response.headers.get('location');
      const wantsRedirect = statuses.some((status) => String(status).startsWith('3'));
      return aboutResponse(response, {
        expected: joinAlternatives(names),
        expectedNot: names.length > 1 ? `none of ${names.join(', ')}` : undefined,
        received: describeStatus(response.status),
        details: [
          location !== undefined && `Location: ${location}`,
          wantsRedirect && followedRedirectNote(response),
        ],
      });
    },
  };
}
