import { joinAlternatives, type Verdict } from '../../../core/index.js';
import {
  aboutResponse,
  describeStatus,
  followedRedirects,
  isOneOf,
  noteStatusChecked,
  readResponse,
  REDIRECT_STATUSES,
  unreadBodyNote,
  type Status,
} from '../../../http/response/index.js';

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
      const names = statuses.map(describeStatus);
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
