import { stripVTControlCharacters } from 'node:util';
import { runInChain, watchAssertions, type Chain, type ChainCallback } from '../../chain/index.js';
import {
  andThen,
  isChain,
  isError,
  isSubjectError,
  isThenable,
  messageOf,
  UsageError,
  type MaybePromise,
} from '../../core/index.js';

export type Outcome = { passed: true } | { passed: false; detail: string };

const AUTHORS_ERRORS = ['UsageError', 'TypeError', 'ReferenceError'];

// Where Jest fails an assertion on a value of the wrong type, Vitest throws a TypeError.
const WRONG_TYPE_OF_SUBJECT = /\bactual value must be |\.toMatch\(\) expects to receive a string/;

/** Runs one check on a chain of its own. `what` names it in a usage error. */
export function runCheck(
  subject: unknown,
  check: ChainCallback,
  what: string,
): MaybePromise<Outcome> {
  const hasAsserted = watchAssertions();
  let returned: unknown;
  const callback = (chain: Chain): unknown => (returned = check(chain));

  const toOutcome = (accepted: boolean): MaybePromise<Outcome> => {
    if (!accepted) return { passed: false, detail: 'The check returned false.' };
    if (typeof returned === 'function') throw returnsFunction(what);
    if (hasAsserted()) return { passed: true };
    // A chain is thenable, but it is no answer to wait for.
    return andThen(isChain(returned) ? undefined : returned, (answer) => {
      if (answer !== true) throw assertsNothing(what);
      return { passed: true };
    });
  };

  try {
    const answer = runInChain(subject, callback);
    return isThenable(answer) ? answer.then(toOutcome, toFailure) : toOutcome(answer);
  } catch (error) {
    return toFailure(error);
  }
}

/** The subject is to blame for what a check throws, unless it is plainly a mistake in the check. */
function toFailure(thrown: unknown): Outcome {
  if (isAuthorsError(thrown)) throw thrown;
  return { passed: false, detail: stripVTControlCharacters(messageOf(thrown)).trim() };
}

function isAuthorsError(thrown: unknown): boolean {
  if (!isError(thrown) || !AUTHORS_ERRORS.includes(thrown.name)) return false;
  return !WRONG_TYPE_OF_SUBJECT.test(thrown.message) && !isSubjectError(thrown);
}

function assertsNothing(what: string): UsageError {
  return new UsageError(
    `${what} asserts nothing, so every subject would pass it.\n` +
      'Call a matcher on its chain, or return true or false.',
  );
}

function returnsFunction(what: string): UsageError {
  return new UsageError(
    `${what} returns a function, which nothing calls.\n` +
      'anyOf and atLeast are checks themselves: write check: anyOf(…).',
  );
}
