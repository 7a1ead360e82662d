import { sharedState } from '../shared-state.js';

// All that the setup entries run before each test file, so it imports next to nothing.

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

interface Connection {
  /** Absent when the user calls `expect.extend` without a setup entry. */
  expect?: RunnerExpect;
  ourMatchers: Set<string>;
  /** Absent until the rest of the core is loaded; before that, nothing can be left over. */
  tidyUp?: Omit<Hooks, 'beforeAll'>;
}

export const connection = sharedState<Connection>('runner', () => ({ ourMatchers: new Set() }));

/** Taken now, before a test can install fake timers, which replace those of `node:timers` too. */
export const realTimers = sharedState('timers', () => {
  const { setTimeout, clearTimeout } = process.getBuiltinModule('node:timers');
  return { setTimeout, clearTimeout };
});

/** Registers the matchers, and returns the hooks that a setup entry gives to its runner. */
export function connectRunner(expect: RunnerExpect, matchers: Record<string, unknown>): Hooks {
  connection.expect = expect;
  for (const name of Object.keys(matchers)) connection.ourMatchers.add(name);
  expect.extend(matchers as never);

  return {
    beforeAll() {
      // jest-dom takes this name if it loads after us. Ours answers for both.
      expect.extend({ toContainElement: matchers.toContainElement } as never);
    },
    afterEach: (test) => connection.tidyUp?.afterEach(test),
    afterAll: () => connection.tidyUp?.afterAll(),
  };
}
