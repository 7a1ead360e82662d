import { reportForgottenAwaits } from './await-guard.js';
import { connection, type EndedTest } from './connect.js';
import { testName } from './runner.js';
import { sharedState } from './shared-state.js';

interface Cleanup {
  test: string | undefined;
  run: () => void;
}

const cleanups = sharedState('cleanups', () => new Set<Cleanup>());

connection.tidyUp = { afterEach: endTest, afterAll: endFile };

/**
 * Runs `run` when the current test ends, or the file does if no single test is running.
 * Returns the function that calls it off. Without a setup entry there are no hooks to run it.
 */
export function onTestEnd(run: () => void): () => void {
  const cleanup = { test: testName(), run };
  if (connection.expect) cleanups.add(cleanup);
  return () => cleanups.delete(cleanup);
}

function endTest({ state, sharesExpect = false }: EndedTest): void {
  const isOwn = ({ test }: { test: string | undefined }): boolean => test === testName(state());
  try {
    reportForgottenAwaits((wait) => isOwn(wait) && !(sharesExpect && wait.awaited));
  } finally {
    if (!sharesExpect) cleanUp(isOwn);
  }
}

function endFile(): void {
  try {
    reportForgottenAwaits(() => true);
  } finally {
    cleanUp(() => true);
  }
}

function cleanUp(isDue: (cleanup: Cleanup) => boolean): void {
  for (const cleanup of [...cleanups].filter(isDue)) {
    cleanups.delete(cleanup);
    cleanup.run();
  }
}
