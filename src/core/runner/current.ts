import type { AsymmetricMatcher } from '../kinds.js';
import { UsageError } from '../usage-error.js';
import { connection, type RunnerExpect, type TestState } from './connect.js';

const VITEST_EXPECT = Symbol.for('expect-global');

/** The runner's `expect`; given a matcher's name, the one that has it. */
export function runnerExpect(matcher?: string): RunnerExpect {
  if (matcher !== undefined && connection.expectWith) return connection.expectWith(matcher);

  const globals = globalThis as { expect?: RunnerExpect; [VITEST_EXPECT]?: RunnerExpect };
  const expect = connection.expect ?? globals[VITEST_EXPECT] ?? globals.expect;
  if (expect) return expect;
  throw new UsageError(
    [
      'No test runner was found. Load the entry for yours:',
      "  Vitest      'expect-assertive/setup' in setupFiles",
      "  Jest        'expect-assertive/jest' in setupFilesAfterEnv",
      "  Bun         'expect-assertive/bun' in preload",
      "  Playwright  import { expect } from 'expect-assertive/playwright'",
      "  node:test   import { expect } from 'expect-assertive/node'",
    ].join('\n'),
  );
}

/**
 * The running test, as the owner of what it may leave behind; `undefined` outside of any.
 * `state` is a matcher's own, which tells concurrent tests apart.
 */
export function testName(state?: TestState): string | undefined {
  connection.watchTest?.();
  if (connection.currentTest) return connection.currentTest();
  return nameIn(state ?? stateOf(connection.expect));
}

export function nameIn(state: TestState): string | undefined {
  return state.currentConcurrentTestName?.() ?? state.currentTestName;
}

/** A number that changes when the runner's `expect` makes an assertion. */
export function countAssertions(): number | undefined {
  return connection.countAssertions?.() ?? stateOf(runnerExpect()).assertionCalls;
}

/** An asymmetric matcher of our own making, in the form that the runner's `toEqual` knows. */
export function forRunner<Matcher extends AsymmetricMatcher>(matcher: Matcher): Matcher {
  return connection.adopt ? Object.assign(connection.adopt(matcher), matcher) : matcher;
}

function stateOf(expect: RunnerExpect | undefined): TestState {
  return expect?.getState?.() ?? {};
}
