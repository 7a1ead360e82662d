import {
  andThen,
  isArray,
  isAsymmetric,
  mustBe,
  show,
  type MatcherContext,
  type MaybePromise,
  type Verdict,
} from '../../core/index.js';
import { explainDifference } from '../compare/difference.js';
import { expectedJson, jsonEquality } from '../compare/expectation.js';
import { lookUp } from '../look-up.js';
import { parsePath } from '../path.js';
import { readJson, whereInJson } from '../read.js';
import { missingPath } from './missing-path.js';

export function hasJsonPath(subject: unknown, path: unknown): MaybePromise<Verdict> {
  const parsed = parsePath(path);
  return andThen(readJson(subject), (json) => {
    const lookup = lookUp(json, parsed);
    const { found } = lookup;
    if (!found || !lookup.exists) return missingPath(json, lookup, 'a value');
    const first = found.selected?.[0] ?? found;
    return {
      pass: true,
      explain: () => ({
        where: whereInJson(json, first.path),
        expectedNot: `nothing at ${lookup.path}`,
        received: show(first.value),
      }),
    };
  });
}

export function hasJsonValueAt(
  { matchesValue }: MatcherContext,
  subject: unknown,
  path: unknown,
  value: unknown,
): MaybePromise<Verdict> {
  const parsed = parsePath(path);
  const expected = expectedJson(value);
  if (parsed.isMany) checkCanMatchList(expected);

  return andThen(readJson(subject), (json) => {
    const lookup = lookUp(json, parsed);
    const { found } = lookup;
    if (!found || !lookup.exists) return missingPath(json, lookup, show(expected));
    const matches = jsonEquality(matchesValue, json.isRounded);
    return {
      pass: matches(found.value, expected),
      explain: () => explainDifference(json, found, expected, matches),
    };
  });
}

/** Otherwise `.not.toHaveJsonPath('users.*.role', 'admin')` would pass whatever the roles are. */
export function checkCanMatchList(expected: unknown): void {
  if (isArray(expected) || isAsymmetric(expected) || typeof expected === 'function') return;
  const advice =
    'For one match among them, use expect.arrayContaining([value]); for all, json(subject, path).each().';
  throw mustBe('The path gives the list of its matches, so the value', 'a list', expected, advice);
}
