import {
  answerCount,
  checkCount,
  describeCount,
  isArray,
  isObject,
  show,
  SubjectError,
  type Count,
  type MatcherContext,
  type MaybePromise,
  type Verdict,
} from '../../../core/index.js';
import { lookUp, parsePath, WHOLE, type Place } from '../../../formats/json/index.js';
import { whereInJson, withJson } from '../../../http/json-subject/index.js';
import { describeWithType } from '../json-type.js';
import { cannotNegate, missingPath } from '../missing-path.js';

/** `args` is the count, with or without a path before it. */
export function judgeJsonCount(
  { isNot }: MatcherContext,
  subject: unknown,
  args: readonly unknown[],
): MaybePromise<Verdict> {
  const path = args.length > 1 ? parsePath(args[0]) : WHOLE;
  const count = args.at(-1) as Count;
  checkCount(count, 'The count');
  return withJson(subject, (json) => {
    const lookup = lookUp(json, path);
    const { found } = lookup;
    if (!found && isNot) throw cannotNegate(lookup, 'size');
    if (!found) return missingPath(json, lookup, describeCount(count, 'item'));

    const where = whereInJson(json, found.path);
    const { value } = found;
    if (!isObject(value)) {
      const received = describeWithType(value);
      if (isNot) {
        throw new SubjectError(`${found.path} is ${received}, which has no size to rule out.`);
      }
      const expected = `an array or an object of ${describeCount(count, 'item')}`;
      return { pass: false, explain: () => ({ where, expected, received }) };
    }

    const size = isArray(value) ? value.length : Object.keys(value).length;
    return {
      ...answerCount(size, count),
      blindSpots: lookup.blindSpots,
      explain: () => ({
        where,
        expected: describeCount(count, ...nounsFor(found)),
        received: describeCount(size, ...nounsFor(found)),
        details: [size > 0 && show(value, 200)],
      }),
    };
  });
}

function nounsFor({ value, selected }: Place): [noun: string, nouns?: string] {
  if (selected) return ['match', 'matches'];
  return [isArray(value) ? 'item' : 'key'];
}
