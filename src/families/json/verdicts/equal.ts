import {
  show,
  UsageError,
  type MatcherContext,
  type MaybePromise,
  type Verdict,
} from '../../../core/index.js';
import { expectedJson, jsonEquality } from '../../../formats/json/index.js';
import { whereInJson, withJson } from '../../../http/json-subject/index.js';
import { alignOrder, inAnyOrder } from '../compare/any-order.js';
import { explainDifference } from '../compare/difference.js';

const LOOKS_LIKE_JSON = /^\s*(?:\{[^]*\}|\[[^]*\])\s*$/;

export function judgeEqualJson(
  { matchesValue }: MatcherContext,
  subject: unknown,
  value: unknown,
  anyOrder: boolean,
): MaybePromise<Verdict> {
  const expected = expectedJson(value);
  return withJson(subject, (json) => {
    refuseJsonText(expected, json.value);
    const inOrder = jsonEquality(matchesValue, json.isRounded);
    const matches = anyOrder ? inAnyOrder(inOrder) : inOrder;
    const pass = matches(json.value, expected);
    return {
      pass,
      explain() {
        if (pass) {
          return { where: whereInJson(json), expected: show(expected), received: show(json.value) };
        }
        const aligned = anyOrder ? alignOrder(json.value, expected, matches) : expected;
        return explainDifference(json, json, aligned, inOrder);
      },
    };
  });
}

/** The subject may be JSON text, so it is easy to think that the expected value may be too. */
function refuseJsonText(expected: unknown, received: unknown): void {
  if (typeof expected !== 'string' || typeof received === 'string') return;
  if (!LOOKS_LIKE_JSON.test(expected)) return;
  throw new UsageError(
    'The expected value is JSON text, which would be compared as a string.\n' +
      'Pass the data itself, or json(text).value.',
  );
}
