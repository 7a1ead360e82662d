import {
  isArray,
  isObject,
  mustBe,
  show,
  type BlindSpot,
  type MatcherContext,
  type Verdict,
} from '../../../core/index.js';
import {
  followedRedirects,
  readResponse,
  type HttpResponse,
} from '../../../http/response/index.js';
import { pathCheck } from '../path-check.js';
import { aboutActivity, duringRedirect, recorded } from '../recorded.js';

type Holds = (session: unknown) => boolean;

/** What one request leaves for the next to take out. */
const SHORT_LIVED = /flash|message|error|notice|alert|toast/i;

export function judgeSession(
  { isNot, matchesValue }: MatcherContext,
  subject: unknown,
  given: unknown,
  value: unknown,
): Verdict {
  const paths = isArray(given) ? Array.from(given) : [given];
  if (paths.length === 0 || !paths.every((path) => typeof path === 'string')) {
    throw mustBe('The path', 'a string, or a list of them that is not empty', given);
  }
  const checks = paths.map((path) => pathCheck(path, value, matchesValue));
  const response = readResponse(subject);
  const session = { value: recorded(response, 'session'), path: 'session' };

  const verdicts = checks.map((check) => check(session));
  // One path decides: a missing one, or under `.not` one that is there.
  const deciding = verdicts.find(({ pass }) => pass === isNot);
  return {
    pass: deciding ? isNot : !isNot,
    blindSpots: (args) => [
      ...verdicts.flatMap(({ blindSpots }) => blindSpots?.(args) ?? []),
      ...checks.flatMap((check, at) => {
        if (verdicts[at]?.pass) return [];
        const holds: Holds = (other) => check({ value: other, path: 'session' }).pass;
        const isShortLived = SHORT_LIVED.test(paths[at] ?? '');
        const mayBeTaken = isShortLived || !verdicts[at]?.exists;
        return [
          mayBeTaken && takenOut(response, holds, isShortLived),
          behindMethods(session.value, holds),
        ];
      }),
    ],
    explain: () => aboutActivity(response, deciding?.explain() ?? {}),
  };
}

/** Other clients keep nothing of a redirect, so there only the name is a sign of a flash message. */
function takenOut(
  response: HttpResponse,
  holds: Holds,
  isShortLived: boolean,
): BlindSpot | undefined {
  const spot =
    response.followed?.hops || !isShortLived
      ? duringRedirect(response, ({ session }) => holds(session ?? {}))
      : followedRedirects(response, () => true);
  return (
    spot && { ...spot, unseen: `${spot.unseen} That page may have taken it out of the session.` }
  );
}

/** The sessions of React Router, h3, @hapi/yar and hono-sessions wrap their data. */
function behindMethods(session: Record<string, unknown>, holds: Holds): BlindSpot | undefined {
  const hasMethods = Object.values(session).some((member) => typeof member === 'function');
  const wrapped = {
    data: hasMethods ? session.data : undefined,
    _store: session._store,
    'cache._data': isObject(session.cache) ? session.cache._data : undefined,
  };
  const [key] = Object.entries(wrapped).find(([, data]) => isObject(data) && holds(data)) ?? [];
  if (key === undefined) return undefined;
  return {
    unseen: `The session keeps its data under ${show(key)}.`,
    remedy: `Record the data itself: record(request, { session: session.${key} }).`,
  };
}
