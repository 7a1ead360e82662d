import {
  describeText,
  isText,
  listing,
  show,
  type Text,
  type Verdict,
} from '../../../core/index.js';
import {
  aboutResponse,
  cannotAnswer,
  describeStatus,
  followedRedirects,
  headerAsUtf8,
  noteStatusChecked,
  readResponse,
  REDIRECT_STATUSES,
  type Hop,
  type HttpResponse,
} from '../../../http/response/index.js';
import { leadsTo, targetDifferences, unknownRequest, type RedirectTarget } from '../location.js';

/** Where fetch has joined two Location headers. No URL holds a space. */
const JOINT = /, (?=\/|https?:)/;

export function judgeRedirect(
  subject: unknown,
  to: Text | RedirectTarget | undefined,
  status: number | undefined,
  isNot: boolean,
): Verdict {
  const response = readResponse(subject);
  const location = locationOf(response);
  const isRedirect = REDIRECT_STATUSES.includes(response.status);
  const hasStatus = (hop: Hop): boolean => status === undefined || status === hop.status;
  const isCandidate = isRedirect && location !== undefined && hasStatus(response);

  const differences =
    isCandidate && to !== undefined && !isText(to) ? targetDifferences(response, location, to) : [];
  const pass =
    isCandidate && (isText(to) ? leadsTo(response, location, to) : differences.length === 0);
  if (pass !== isNot) noteStatusChecked(response);

  return {
    pass,
    blindSpots: () => [
      !pass && followedRedirects(response, hasStatus),
      !pass && isCandidate && to !== undefined && unknownRequest(response, location, to),
    ],
    explain() {
      const kind = status === undefined ? 'a redirect' : describeStatus(status);
      const target = location === undefined ? 'with no Location' : `to ${show(location)}`;
      const received = describeStatus(response.status);
      return aboutResponse(response, {
        expected:
          to === undefined ? kind : `${kind} to ${isText(to) ? describeText(to) : show(to)}`,
        received: isRedirect || location ? `${received} ${target}` : received,
        details: [differences.length > 0 && listing('The target differs:', differences)],
      });
    },
  };
}

function locationOf(response: HttpResponse): string | undefined {
  const sent = response.headers.all('location').flatMap((value) => value.split(JOINT));
  const [location, other] = new Set(sent);
  if (other !== undefined) {
    throw cannotAnswer(
      response,
      'The response has Location headers that disagree, which browsers refuse.',
    );
  }
  return location ? headerAsUtf8(location) : undefined;
}
