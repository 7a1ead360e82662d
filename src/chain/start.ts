import {
  andThen,
  callSite,
  checkFunction,
  isChain,
  unwrapChain,
  UsageError,
  type MatcherContext,
  type MaybePromise,
} from '../core/index.js';
import { checkWith, createChain, type View } from './chain.js';
import { Queue } from './queue.js';
import type { Chain } from './types.js';

/**
 * Chains every matcher that the runner knows: these, the built-in ones and your own. The chain is
 * synchronous until a link has to wait, and can always be awaited.
 *
 * @example
 * await expectThat(response).toBeOk().toHaveJsonPath('count', 10).not.toHaveHeader('x-powered-by');
 */
export function expectThat<Subject>(subject: Subject): Chain<Subject> {
  // A promise stays the subject, for `.resolves`; only another chain is waited for.
  if (isChain(subject)) return startChain('expectThat(…)', expectThat, () => unwrapChain(subject));
  const view: View = { queue: new Queue(), bound: { targets: [{ subject }] }, modifiers: [] };
  return createChain(view) as Chain<Subject>;
}

/**
 * A chain on a subject that may have to be waited for, as `json()` and `html()` return.
 * `entry` is the public function that was called, for the stack of a failure.
 */
export function startChain<Subject>(
  call: string,
  entry: (...args: never[]) => unknown,
  findSubject: () => MaybePromise<unknown>,
): Chain<Subject> {
  const view: View = { queue: new Queue(), bound: { targets: [] }, modifiers: [] };
  const bind = (subject: unknown): void => {
    view.bound.targets = [{ subject }];
  };
  view.queue.add(
    call,
    () => callSite(entry),
    () => andThen(findSubject(), bind),
  );
  return createChain(view) as Chain<Subject>;
}

/** The checks that every scope matcher makes before it looks at its subject. */
export function checkScopeCall(context: MatcherContext, callback: unknown): void {
  if (context.isNot) {
    throw new UsageError('A scope cannot be negated. Put .not on the links inside its callback.');
  }
  checkFunction(callback, 'The callback');
}

/**
 * Runs `callback` on a chain for a subject or a `DocumentPart`. The answer is `false` when the callback
 * returns `false`; a link that fails is thrown.
 */
export function runInChain(
  subject: unknown,
  callback: (chain: never) => unknown,
): MaybePromise<boolean> {
  return checkWith(callback, { subject });
}
