import { runUserCode } from './call-site.js';
import { isArray, isRegExp } from './kinds.js';
import { isThenable } from './maybe-promise.js';
import { matchesText } from './text.js';
import { mustBe, UsageError } from './usage-error.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- lets users type a predicate as they like */
/** Data compared deeply. Asymmetric matchers, RegExps and predicates may stand at any depth. */
export type Value =
  ((received: any) => boolean) | object | string | number | bigint | boolean | null;
/* eslint-enable @typescript-eslint/no-explicit-any */

/** Decides a pair at any depth of a comparison, or returns `undefined` to leave it to the rest. */
export type Tester = (received: unknown, expected: unknown) => boolean | undefined;

export type MatchesValue = (received: unknown, expected: unknown, testers?: Tester[]) => boolean;

export interface RunnerEquality {
  equals(a: unknown, b: unknown, testers?: Tester[]): boolean;
  customTesters?: Tester[];
  utils: { iterableEquality: Tester };
}

const NEEDS_BUN_ENTRY =
  'Bun cannot compare values for matchers that were given to expect.extend.\n' +
  "Preload 'expect-assertive/bun' in place of that call.";

export function checkValue(value: unknown, what: string): void {
  if (value === undefined) throw mustBe(what, 'a value or a predicate', value);
  if (isThenable(value)) throw mustBe(what, 'a value or a predicate', value, 'Await it first.');
}

/** Whether Bun calls us without our entry between. Only its context has no such tester. */
export function isBareBun(runner: RunnerEquality): boolean {
  return !('iterableEquality' in runner.utils);
}

export function valueMatcher(runner: RunnerEquality): MatchesValue {
  // Without this tester any two Maps or Sets are equal. Jest 29's also compares the constructors
  // of arrays, which differ between realms.
  function iterables(this: unknown, ...pair: Parameters<Tester>): boolean | undefined {
    return isArray(pair[0]) ? undefined : runner.utils.iterableEquality.apply(this, pair);
  }
  return (received, expected, testers = []) => {
    // Its equality ignores testers, so no pattern would match, and `.not` would pass.
    if (isBareBun(runner)) throw new UsageError(NEEDS_BUN_ENTRY);
    const all = [patterns, ...testers, ...(runner.customTesters ?? []), iterables];
    return runner.equals(received, expected, all);
  };
}

function patterns(received: unknown, expected: unknown): boolean | undefined {
  if (isRegExp(expected) && typeof received === 'string') return matchesText(received, expected);
  if (typeof expected !== 'function' || typeof received === 'function') return undefined;

  // Of the constructors that could be meant as types, only this one would give a valid answer.
  if (expected.name === 'Boolean') {
    throw new UsageError(
      'Boolean is no predicate: any truthy value would pass it. Use expect.any(Boolean).',
    );
  }
  const answer = runUserCode(() => (expected as (value: unknown) => unknown)(received));
  if (typeof answer !== 'boolean') throw mustBe("A predicate's result", 'true or false', answer);
  return answer;
}
