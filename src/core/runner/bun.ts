import type { RawMatcher } from '../define-matchers.js';
import { bridgeAsymmetricMatchers } from './bun-asymmetric.js';
import { countAssertions, dismissWaiting, forExtend, installMethod } from './bun-methods.js';
import { connectRunner, endedAlone, realTimers, type RunnerExpect } from './connect.js';
import type { Equality } from './jest-context.js';
import { TestGroup } from './test-group.js';

type Hook = (hook: () => void | Promise<void>) => void;

export interface BunTest {
  expect: RunnerExpect & { not: unknown };
  beforeAll: Hook;
  beforeEach: Hook;
  afterEach: Hook;
  afterAll: Hook;
  onTestFinished: Hook;
}

export function connectBun(
  bun: BunTest,
  matchers: Record<string, RawMatcher>,
  equality: Equality,
): void {
  const { expect } = bun;
  const group = new TestGroup<object>();
  let hasFileEnded = false;

  Object.assign(realTimers, {
    setTimeout: startWait,
    clearTimeout: (cancel: () => void) => cancel(),
  });

  const entries = Object.entries(matchers);
  const natives = entries.map(([name, matcher]) => [name, forExtend(matcher, equality)] as const);
  const hooks = connectRunner(expect, Object.fromEntries(natives), {
    currentTest: () => group.name,
    watchTest,
    countAssertions: () => countAssertions(expect),
    adopt: bridgeAsymmetricMatchers(expect),
    refusesSerializers: true,
  });
  for (const [name, matcher] of entries) installMethod(expect, name, matcher);

  // The hooks are not told which test they are for, so any one member stands for it.
  function endTest(): Promise<void> | undefined {
    const ended = group.leave(group.members.slice(0, 1));
    return ended ? tidyUp(() => hooks.afterEach(endedAlone(ended))) : undefined;
  }

  // An entry that test files import, in place of a preload, runs for the first of them only.
  function watchTest(): void {
    if (!hasFileEnded || group.name) return;
    try {
      bun.onTestFinished(endTest);
      group.join({});
    } catch {
      // No single test is running.
    }
  }

  bun.beforeAll(() => {
    hooks.beforeAll();
    installMethod(expect, 'toContainElement', matchers.toContainElement as RawMatcher);
  });
  bun.beforeEach(() => group.join({}));
  bun.afterEach(endTest);
  bun.afterAll(() => {
    hasFileEnded = true;
    group.leave(group.members);
    return tidyUp(hooks.afterAll);
  });
}

/** Bun shows the stack of a rejection, which has the user's line, but not that of a throw. */
function tidyUp(hook: () => void): Promise<void> {
  return new Promise((resolve) => {
    try {
      resolve(hook());
    } catch (error) {
      dismissWaiting();
      throw error;
    }
  });
}

/** Bun's fake timers stop even a `setTimeout` that was taken before them, but not this. */
function startWait(onTime: () => void, milliseconds: number): () => void {
  const cell = new Int32Array(new SharedArrayBuffer(4));
  let isCancelled = false;
  void Promise.resolve(Atomics.waitAsync(cell, 0, 0, milliseconds).value).then(() => {
    if (!isCancelled) onTime();
  });
  return () => {
    isCancelled = true;
    Atomics.notify(cell, 0);
  };
}
