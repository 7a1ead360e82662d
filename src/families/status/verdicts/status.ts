import { joinAlternatives, type Verdict } from '../../../core/index.js';
import {
  aboutResponse,
  describeStatus,
  followedRedirectNote,
  readResponse,
} from '../../../http/response/index.js';

export type Status = number | '1xx' | '2xx' | '3xx' | '4xx' | '5xx';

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
