import { after, afterEach, beforeEach, type TestContext } from 'node:test';
import { connectRunner, endedAlone, type RunnerExpect } from './connect.js';
import { TestGroup } from './test-group.js';

export function connectNodeTest(expect: RunnerExpect, matchers: Record<string, unknown>): void {
  const group = new TestGroup<AbortSignal>();
  const hooks = connectRunner(expect, matchers, { currentTest: () => group.name });

  function endTest({ signal }: TestContext): void {
    // No hook runs after a test that skips itself, but its signal tells that it is over.
    const ended = group.leave([signal, ...group.members.filter(({ aborted }) => aborted)]);
    if (ended) hooks.afterEach(endedAlone(ended));
  }

  // It does not throw: that would skip the user's own `after`, which may have a server to close.
  function endFile(): void {
    try {
      hooks.afterAll();
    } catch (error) {
      console.error(error);
      process.exitCode = 1;
    }
  }

  beforeEach(({ signal }) => group.join(signal));
  afterEach((context) => {
    // Last in line, as a hook that throws keeps the user's own from running.
    (context as TestContext).after(endTest);
  });
  after(endFile);
  // The hooks above cover only the test or suite in which this entry was first loaded, if any.
  process.once('exit', endFile);
}
