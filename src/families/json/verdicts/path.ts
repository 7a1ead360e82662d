import { show, type MatcherContext, type MaybePromise, type Verdict } from '../../../core/index.js';
import {
  checkCanMatchList,
  expectedJson,
  jsonEquality,
  lookUp,
  parsePath,
} from '../../../formats/json/index.js';
import { whereInJson, withJson } from '../../../http/json-subject/index.js';
import { explainDifference } from '../compare/difference.js';
import { missingPath } from '../missing-path.js';

export function judgeJsonPath(subject: unknown, path: unknown): MaybePromise<Verdict> {
  const parsed = parsePath(path);
  return withJson(subject, (json) => {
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

export function judgeJsonValue(
  { matchesValue }: MatcherContext,
  subject: unknown,
  path: unknown,
  value: unknown,
): MaybePromise<Verdict> {
  const parsed = parsePath(path);
  const expected = expectedJson(value);
  if (parsed.isMany) checkCanMatchList(expected);

  return withJson(subject, (json) => {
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
