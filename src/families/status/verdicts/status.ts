import { joinAlternatives, type Verdict } from '../../../core/index.js';
import {
  aboutResponse,
  describeStatus,
  followedRedirects,
  noteStatusChecked,
  readResponse,
  REDIRECT_STATUSES,
  unreadBodyNote,
} from '../../../http/response/index.js';

export type Status = number | '1xx' | '2xx' | '3xx' | '4xx' | '5xx';

export function judgeStatus(
  subject: unknown,
  statuses: readonly Status[],
  isNot: boolean,
): Verdict {
  const response = readResponse(subject);
  const pass = isOneOf(response.status, statuses);
  if (pass !== isNot) noteStatusChecked(response);

  return {
    pass,
    blindSpots: () => [
      REDIRECT_STATUSES.some((status) => isOneOf(status, statuses)) &&
        followedRedirects(response, (hop) => isOneOf(hop.status, statuses)),
    ],
    explain() {
      const names = statuses.map((status) =>
        typeof status === 'string' ? status : describeStatus(status),
      );
      const location = response.headers.get('location');
      return aboutResponse(response, {
        expected: joinAlternatives(names),
        expectedNot: names.length > 1 ? `none of ${names.join(', ')}` : undefined,
        received: describeStatus(response.status),
        details: [location !== undefined && `Location: ${location}`, unreadBodyNote(response)],
      });
    },
  };
}

function isOneOf(received: number, statuses: readonly Status[]): boolean {
  const statusClass = `${Math.floor(received / 100)}xx`;
  return statuses.some((status) => status === received || status === statusClass);
}
