import { reportForgottenAwaits } from '../await-guard.js';
import { sharedState } from '../shared-state.js';
import { connection, type EndedTest } from './connect.js';
import { nameIn, testName } from './current.js';

interface Cleanup {
  test: string | undefined;
  run: () => void;
}

const cleanups = sharedState('cleanups', () => new Set<Cleanup>());

connection.tidyUp = { afterEach: endTest, afterAll: endFile };

/**
 * Runs `run` when the current test ends, or the file does if no single test is running.
 * Returns the function that calls it off. Without an entry there are no hooks to run it.
 */
export function onTestEnd(run: () => void): () => void {
  const cleanup = { test: testName(), run };
  if (connection.expect) cleanups.add(cleanup);
  return () => cleanups.delete(cleanup);
}

function endTest(ended: EndedTest): void {
  try {
    reportForgottenAwaits(ended);
  } finally {
    if (!ended.sharesExpect) cleanUp(({ test }) => test === nameIn(ended.state()));
  }
}

function endFile(): void {
  try {
    reportForgottenAwaits();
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
