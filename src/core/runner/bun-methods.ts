import { throwInCaller } from '../call-site.js';
import type { RawMatcher, RawResult, RunnerState } from '../define-matchers.js';
import { isThenable } from '../maybe-promise.js';
import type { RunnerExpect } from './connect.js';
import { jestContext, type Equality } from './jest-context.js';

// Bun blocks until a matcher's promise has settled. A test could then not go on to send the event
// that an assertion waits for, and would not be told why a matcher threw. So Bun is only asked for
// the subject and the modifiers, and our matchers run as methods of our own on its assertions.

declare const Bun: { enableANSIColors: boolean };

type Method = (this: unknown, ...args: unknown[]) => unknown;

/** Passed in place of a matcher's arguments, to be filled in. */
interface Question {
  subject?: unknown;
  state?: RunnerState;
}

const questions = new WeakSet<object>();
const counting = new WeakSet<Method>();
const waiting = new Set<Promise<void>>();
let assertions = 0;

/** A matcher as Bun is given it. It runs for asymmetric use, and to answer a question. */
export function forExtend(matcher: RawMatcher, equality: Equality): RawMatcher {
  return function (this: RunnerState, subject, ...args) {
    const state = jestContext(this, equality, Bun.enableANSIColors);
    const [question] = args as [Question];
    if (questions.has(question)) {
      Object.assign(question, { subject, state });
      return { pass: !state.isNot, message: () => '' };
    }
    // Reading `pass` refuses a verdict that has to wait.
    const { pass, message } = matcher.call(state, subject, ...args) as RawResult;
    return { pass, message };
  };
}

/** Replaces the method that `expect.extend` has made of a matcher. */
export function installMethod(expect: RunnerExpect, name: string, matcher: RawMatcher): void {
  const methods = methodsOf(expect);
  const ask = methods[name] as Method;

  function assert(assertion: unknown, args: unknown[]): Promise<void> | void {
    const question: Question = {};
    questions.add(question);
    Reflect.apply(ask, assertion, [question]);
    const state = { ...question.state, standIn: method };
    const result = matcher.call(state, question.subject, ...args);

    const throwIfFailed = ({ pass, message }: RawResult): void => {
      if (pass !== Boolean(state.isNot)) return;
      const error = new Error(message());
      Error.captureStackTrace(error, method);
      throw error;
    };
    return isThenable(result) ? asNativePromise(result.then(throwIfFailed)) : throwIfFailed(result);
  }

  function method(this: unknown, ...args: unknown[]): unknown {
    try {
      return assert(this, args);
    } catch (error) {
      return throwInCaller(error);
    }
  }
  methods[name] = method;
}

/**
 * Bun's `.rejects` takes no other kind, and does not call its `then`. So a forgotten `await` shows
 * as an unhandled rejection, or as an assertion that is still waiting when its test ends.
 */
function asNativePromise(outcome: Promise<void>): Promise<void> {
  const promise: Promise<void> = Promise.resolve(outcome).finally(() => waiting.delete(promise));
  waiting.add(promise);
  return promise;
}

/** For when those that still wait have been reported: their rejections would fail some later test. */
export function dismissWaiting(): void {
  for (const promise of waiting) promise.catch(() => undefined);
  waiting.clear();
}

/** Bun keeps its own count to itself, so from the first call on its methods are counted here. */
export function countAssertions(expect: RunnerExpect): number {
  const methods = methodsOf(expect);
  for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(methods))) {
    const method = member.value as Method | undefined;
    // An inline snapshot is written to the line of its caller.
    if (typeof method !== 'function' || counting.has(method) || /InlineSnapshot$/.test(name)) {
      continue;
    }
    const counted: Method = function (...args) {
      assertions++;
      return Reflect.apply(method, this, args);
    };
    counting.add(counted);
    methods[name] = counted;
  }
  return assertions;
}

let prototype: Record<string, Method> | undefined;

function methodsOf(expect: RunnerExpect): Record<string, Method> {
  // Once only, as Bun counts each call of `expect` as an assertion.
  return (prototype ??= Object.getPrototypeOf(expect(null)) as Record<string, Method>);
}
