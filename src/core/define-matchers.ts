import { pendingResult } from './await-guard.js';
import { callSite, isLocated, locate, reword } from './call-site.js';
import { isStackOverflow, pastStack } from './limits.js';
import { andThen, isThenable, type MaybePromise } from './maybe-promise.js';
import { paletteOf, type RunnerColours } from './message/palette.js';
import { renderFailure, renderMisuse, type Call } from './message/render.js';
import { plural } from './message/words.js';
import { connection, type TestState } from './runner/connect.js';
import { testName } from './runner/current.js';
import { isChain, unwrapChain } from './subjects.js';
import { isUsageError, UsageError } from './usage-error.js';
import { isBareBun, valueMatcher, type MatchesValue, type RunnerEquality } from './value.js';
import { settle, type Verdict } from './verdict.js';

export interface MatcherContext {
  /** For the few matchers whose `.not` is more than the opposite: "none of them", or a refusal. */
  isNot: boolean;
  /** Tells an optional argument that was left out from one that is `undefined` by mistake. */
  argumentCount: number;
  matchesValue: MatchesValue;
}

export interface RawResult {
  pass: boolean;
  message: () => string;
}

/** A matcher as `expect.extend` takes it. */
export type RawMatcher = (subject: unknown, ...args: unknown[]) => MaybePromise<RawResult>;

export interface RunnerState extends RunnerEquality, TestState {
  isNot?: boolean;
  promise?: string;
  /** The function that was called in our place, by an entry that adapts us or loads us late. */
  standIn?: RawMatcher;
  utils: RunnerEquality['utils'] & RunnerColours;
}

/** The parameter lists of a method with up to four overloads. */
type ArgumentsOf<Method> = Method extends {
  (...args: infer First): unknown;
  (...args: infer Second): unknown;
  (...args: infer Third): unknown;
  (...args: infer Fourth): unknown;
}
  ? First | Second | Third | Fourth
  : never;

/** Parameters take no defaults and no rest: their number is how surplus arguments are noticed. */
export type Implementation<Args extends unknown[]> = (
  context: MatcherContext,
  subject: unknown,
  ...args: Args
) => MaybePromise<Verdict>;

export type Implementations<Signatures> = {
  [Name in keyof Signatures]: Implementation<ArgumentsOf<Signatures[Name]>>;
};

export interface MatcherOptions {
  /** What the matcher hint shows in place of an argument, for arguments that hold bulky data. */
  abridge?: Call['abridge'];
}

export function isOurMatcher(name: string): boolean {
  return connection.ourMatchers.has(name);
}

/**
 * The one way to define matchers. `Signatures` is the interface that users see, so the compiler
 * checks each implementation against its documented signature.
 */
export function defineMatchers<Signatures>(
  implementations: Implementations<Signatures>,
  options: MatcherOptions = {},
): Record<keyof Signatures, RawMatcher> {
  const matchers: Record<string, RawMatcher> = {};
  for (const [name, implementation] of Object.entries(implementations)) {
    connection.ourMatchers.add(name);
    matchers[name] = defineMatcher(name, implementation as Implementation<unknown[]>, options);
  }
  return matchers as Record<keyof Signatures, RawMatcher>;
}

function defineMatcher(
  name: string,
  implementation: Implementation<unknown[]>,
  { abridge }: MatcherOptions,
): RawMatcher {
  return function matcher(this: RunnerState, subject, ...args) {
    const isNot = this.isNot ?? false;
    const call: Call = { name, args, isNot, promise: this.promise, abridge };
    const entry: RawMatcher = this.standIn ?? matcher;
    const context = { isNot, argumentCount: args.length, matchesValue: valueMatcher(this) };

    const toResult = ({ pass, explain }: Verdict): RawResult => ({
      pass,
      message: () => renderFailure(call, explain(), paletteOf(this.utils)),
    });
    const withHint = (thrown: unknown): unknown => {
      const error = isStackOverflow(thrown) && !isLocated(thrown) ? pastStack() : thrown;
      if (isUsageError(error) && !isLocated(error)) {
        reword(error, renderMisuse(call, error.message, paletteOf(this.utils)));
      }
      return error;
    };

    let verdict: MaybePromise<Verdict>;
    try {
      checkSubject(subject);
      checkArgumentCount(call, Math.max(implementation.length - 2, 0));
      verdict = andThen(
        andThen(unwrapChain(subject), (plain) => implementation(context, plain, ...args)),
        (answer) => settle(answer, isNot, args),
      );
    } catch (error) {
      throw locate(withHint(error), callSite(entry));
    }
    if (!isThenable(verdict)) return toResult(verdict);

    const result = Promise.resolve(verdict).then(toResult, (error: unknown) => {
      throw withHint(error);
    });
    // Bun itself blocks until the promise has settled, so there is no `await` to forget.
    if (isBareBun(this)) return result;

    const origin = { call: `expect(…).${name}(…)`, site: callSite(entry), test: testName(this) };
    return pendingResult(result, origin);
  };
}

function checkSubject(subject: unknown): void {
  if (subject === undefined) throw new UsageError('The subject is undefined.');
  if (typeof subject === 'symbol') throw new UsageError('The subject is a symbol.');
  if (isThenable(subject) && !isChain(subject)) {
    throw new UsageError(
      'The subject is a promise. Await it first, or use await expect(promise).resolves.',
    );
  }
}

function checkArgumentCount({ name, args }: Call, most: number): void {
  if (args.length <= most) return;
  const takes = most === 0 ? 'no arguments' : `at most ${plural(most, 'argument')}`;
  throw new UsageError(`${name} takes ${takes}, but was given ${args.length}.`);
}
