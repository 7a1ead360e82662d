import {
  isArray,
  mustBe,
  type MatcherContext,
  type MaybePromise,
  type Verdict,
} from '../../../core/index.js';
import { lookUp, parsePath, WHOLE, WILDCARD, type Lookup } from '../../../formats/json/index.js';
import { whereInJson, withJson } from '../../../http/json-subject/index.js';
import {
  describeTypes,
  describeWithType,
  hasType,
  toJsonType,
  type JsonType,
} from '../json-type.js';
import { cannotNegate, missingPath } from '../missing-path.js';

/**
 * `args` is the type, with or without a path before it. A path that can select many values asks
 * about each of them, since their list would always be an array.
 */
export function judgeJsonType(
  { isNot }: MatcherContext,
  subject: unknown,
  args: readonly unknown[],
): MaybePromise<Verdict> {
  const path = args.length > 1 ? parsePath(args[0]) : WHOLE;
  const types = parseTypes(args.at(-1));
  return withJson(subject, (json) => {
    const lookup = lookUp(json, path);
    const { found } = lookup;
    if (!lookup.exists && isNot) throw cannotNegate(lookup, 'type');
    if (!found || !lookup.exists || (!isNot && someItemLacksKey(lookup))) {
      return missingPath(json, lookup, describeTypes(types));
    }

    const places = (path.isMany && found.selected) || [found];
    const culprit = places.find(({ value }) => hasType(value, types) === isNot);
    const { path: at, value } = culprit ?? found;
    return {
      pass: culprit ? isNot : !isNot,
      explain: () => ({
        where: whereInJson(json, at),
        expected: describeTypes(types),
        received: describeWithType(value),
      }),
    };
  });
}

function parseTypes(type: unknown): JsonType[] {
  if (!isArray(type)) return [toJsonType(type, 'The type')];
  if (type.length === 0) throw mustBe('The types', 'a list of at least one', type);
  return type.map((name) => toJsonType(name, 'Each type'));
}

function someItemLacksKey({ deadEnd }: Lookup): boolean {
  const step = deadEnd?.steps[0];
  return step !== undefined && step !== WILDCARD;
}
