import { forEachInOrder, type ChainCallback } from '../../chain/index.js';
import {
  andThen,
  checkFunction,
  indent,
  mustBe,
  unwrapChain,
  UsageError,
  type MaybePromise,
} from '../../core/index.js';
import { runCheck, type Outcome } from './check.js';
import { compact, MARKS } from './grade.js';

/** Given one by one, or in an array. */
type Checks<Subject> = (ChainCallback<Subject> | readonly ChainCallback<Subject>[])[];

/**
 * A check that passes when one or more of these do.
 *
 * @example
 * const check = anyOf((page) => page.toContainElement('b'), (page) => page.toContainElement('em'));
 */
export function anyOf<Subject = unknown>(...checks: Checks<Subject>): ChainCallback<Subject> {
  return combine('anyOf', 1, checks.flat() as ChainCallback[]);
}

/**
 * A check that passes when `count` or more of these do.
 *
 * @example
 * const has = (tag) => (page) => page.toContainElement(tag);
 * const check = atLeast(2, has('header'), has('nav'), has('footer'));
 */
export function atLeast<Subject = unknown>(
  count: number,
  ...checks: Checks<Subject>
): ChainCallback<Subject> {
  return combine('atLeast', count, checks.flat() as ChainCallback[]);
}

function combine(
  name: string,
  count: number,
  checks: ChainCallback[],
): (chain: unknown) => MaybePromise<true> {
  const what = (index: number): string => `Check ${index + 1} of ${name}`;
  if (checks.length === 0) throw new UsageError(`${name} needs at least one check.`);
  checks.forEach((check, index) => checkFunction(check, what(index)));
  if (!Number.isInteger(count) || count < 1 || count > checks.length) {
    const range = `a whole number from 1 to ${checks.length}, the number of checks`;
    throw mustBe(`The count of ${name}`, range, count);
  }

  // All of them run, so that a mistake in the last one does not hide behind the first.
  return (chain) => {
    const outcomes: Outcome[] = [];
    const runOne = (check: ChainCallback, index: number): unknown => {
      const outcome = andThen(unwrapChain(chain), (subject) =>
        runCheck(subject, check, what(index)),
      );
      return andThen(outcome, (known) => outcomes.push(known));
    };
    return andThen(forEachInOrder(checks, runOne), () => demand(count, outcomes));
  };
}

function demand(count: number, outcomes: Outcome[]): true {
  const passed = outcomes.filter((outcome) => outcome.passed).length;
  if (passed >= count) return true;

  const summary = `At least ${count} of these ${outcomes.length} checks must pass, but ${passed || 'none'} did:`;
  const lines = outcomes.map((outcome, index) =>
    outcome.passed
      ? `${MARKS.passed} Check ${index + 1}`
      : `${MARKS.failed} Check ${index + 1}\n${indent(compact(outcome.detail))}`,
  );
  throw new Error([summary, ...lines].join('\n'));
}
