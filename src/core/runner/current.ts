import { UsageError } from '../usage-error.js';
import { connection, type RunnerExpect } from './connect.js';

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
