import { isArray, mustBe, type MatcherContext, type Verdict } from '../../../core/index.js';
import { readResponse } from '../../../http/response/index.js';
import { pathCheck } from '../path-check.js';
import { aboutActivity, recorded } from '../recorded.js';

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
    blindSpots: (args) => verdicts.flatMap(({ blindSpots }) => blindSpots?.(args) ?? []),
    explain: () => aboutActivity(response, deciding?.explain() ?? {}),
  };
}
