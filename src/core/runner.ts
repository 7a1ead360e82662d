import { sharedState } from './shared-state.js';
import { UsageError } from './usage-error.js';

/** What Vitest and Jest say about the test that is running. */
export interface TestState {
  assertionCalls?: number;
  currentTestName?: string;
  currentConcurrentTestName?: () => string | undefined;
}

export interface RunnerExpect {
  (subject: unknown): unknown;
  extend(matchers: never): void;
  getState(): TestState;
}

/** Set by the setup entries; empty when the user calls `expect.extend` themselves. */
export const connection = sharedState<{ expect?: RunnerExpect }>('runner', () => ({}));

const VITEST_EXPECT = Symbol.for('expect-global');

export function runnerExpect(): RunnerExpect {
  const globals = globalThis as { expect?: RunnerExpect; [VITEST_EXPECT]?: RunnerExpect };
  const expect = connection.expect ?? globals[VITEST_EXPECT] ?? globals.expect;
  if (expect) return expect;
  throw new UsageError(
    "No test runner was found. Add 'expect-assertive/setup' to Vitest's setupFiles, " +
      "or 'expect-assertive/jest' to Jest's setupFilesAfterEnv.",
  );
}

export function testName(state = connection.expect?.getState()): string | undefined {
  return state?.currentConcurrentTestName?.() ?? state?.currentTestName;
}
