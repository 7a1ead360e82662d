import { saveCodeCache } from './code-cache/index.js';
import { connection, connectRunner, type RunnerExpect, type TestState } from './connect.js';

interface TestContext {
  task: { concurrent?: boolean; context: { expect: { getState(): TestState } } };
}

export interface Vitest {
  expect: RunnerExpect;
  beforeAll(hook: () => void): void;
  afterEach(hook: (context: TestContext) => void): void;
  afterAll(hook: () => void): void;
  onTestFinished(hook: (context: TestContext) => void): void;
}

export function connectVitest(vitest: Vitest, matchers: Record<string, unknown>): void {
  let hasFileEnded = false;
  const hooks = connectRunner(vitest.expect, matchers, { watchTest });

  function endTest({ task }: TestContext): void {
    hooks.afterEach({ state: () => task.context.expect.getState(), sharesExpect: task.concurrent });
  }

  // Without isolation, an entry that the user's own setup file imports runs for one file only.
  function watchTest(): void {
    if (!hasFileEnded) return;
    try {
      vitest.onTestFinished(endTest);
    } catch {
      // No test is running.
    }
  }

  vitest.beforeAll(hooks.beforeAll);
  vitest.afterEach(endTest);
  vitest.afterAll(() => {
    hasFileEnded = true;
    // Without the rest of the core, nothing was compiled.
    if (connection.tidyUp) saveCodeCache();
    hooks.afterAll();
  });
}
