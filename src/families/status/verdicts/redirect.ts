import { describeText, show, UsageError, type Text, type Verdict } from '../../../core/index.js';
import {
  aboutResponse,
  describeStatus,
  followedRedirectNote,
  readResponse,
  REDIRECT_STATUSES,
  requestLine,
} from '../../../http/response/index.js';
import { leadsTo } from '../location.js';

export function judgeRedirect(
  subject: unknown,
  to: Text | undefined,
  status: number | undefined,
  isNot: boolean,
): Verdict {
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
}
