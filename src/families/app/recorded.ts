import { UsageError, type BlindSpot, type Explanation } from '../../core/index.js';
import {
  aboutResponse,
  activityOf,
  cannotAnswer,
  followedRedirects,
  notRecorded,
  type AppActivity,
  type HttpResponse,
  type Topic,
} from '../../http/response/index.js';

export function recorded<Name extends Topic>(
  response: HttpResponse,
  topic: Name,
): NonNullable<AppActivity[Name]> {
  const found = activityOf(response)?.[topic];
  if (found) return found;
  throw new UsageError(
    cannotAnswer(response, notRecorded(response, topic), 'without body').message,
  );
}

/** The redirects that were followed, if it is known that what is sought happened during one. */
export function duringRedirect(
  response: HttpResponse,
  happened: (activity: AppActivity) => boolean,
): BlindSpot | undefined {
  if (!response.followed?.hops) return undefined;
  return followedRedirects(response, (hop) => {
    const activity = activityOf(hop);
    return activity !== undefined && happened(activity);
  });
}

/** The body says little about a session or a template, but a redirect or an error often explains them. */
export function aboutActivity(response: HttpResponse, explanation: Explanation): Explanation {
  const location = response.headers.get('location');
  const details = [
    ...(explanation.details ?? []),
    location !== undefined && `Location: ${location}`,
  ];
  return aboutResponse(response, { ...explanation, details }, 'without body');
}
