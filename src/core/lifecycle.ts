import { reportForgottenAwaits } from './await-guard.js';
import type { RawMatcher } from './define-matchers.js';
import { connection, testName, type RunnerExpect, type TestState } from './runner.js';
import { sharedState } from './shared-state.js';

interface Cleanup {
  test: string | undefined;
  run: () => void;
}

export interface EndedTest {
  /** Asked for only when something is left over, as it is not free in Vitest. */
  state: () => TestState;
  /** Vitest cannot say which of several concurrent tests called its global `expect`. */
  sharesExpect?: boolean;
}

export interface Hooks {
  beforeAll: () => void;
  afterEach: (test: EndedTest) => void;
  afterAll: () => void;
}

const cleanups = sharedState('cleanups', () => new Set<Cleanup>());

/**
 * Runs `run` when the current test ends, or the file does if no single test is running.
 * Returns the function that calls it off. Without a setup entry there are no hooks to run it.
 */
export function onTestEnd(run: () => void): () => void {
  const cleanup = { test: testName(), run };
  if (connection.expect) cleanups.add(cleanup);
  return () => cleanups.delete(cleanup);
}

function cleanUp(isDue: (cleanup: Cleanup) => boolean): void {
  for (const cleanup of [...cleanups].filter(isDue)) {
    cleanups.delete(cleanup);
    cleanup.run();
  }
}

/** Registers the matchers, and returns the hooks that a setup entry gives to its runner. */
export function connectRunner(expect: RunnerExpect, matchers: Record<string, RawMatcher>): Hooks {
  connection.expect = expect;
  expect.extend(matchers as never);

  return {
    beforeAll() {
      // jest-dom takes this name if it loads after us. Ours answers for both.
      const { toContainElement } = matchers;
      if (toContainElement) expect.extend({ toContainElement } as never);
    },
    afterEach({ state, sharesExpect = false }) {
      const isOwn = ({ test }: { test: string | undefined }): boolean => test === testName(state());
      try {
        reportForgottenAwaits((wait) => isOwn(wait) && !(sharesExpect && wait.awaited));
      } finally {
        if (!sharesExpect) cleanUp(isOwn);
      }
    },
    afterAll() {
      try {
        reportForgottenAwaits(() => true);
      } finally {
        cleanUp(() => true);
      }
    },
  };
}
