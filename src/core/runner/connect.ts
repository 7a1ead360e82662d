import type { AsymmetricMatcher } from '../kinds.js';
import { sharedState } from '../shared-state.js';
import { serializer } from './serializer.js';

// All that the entries run before each test file, so it imports next to nothing. The rest of the
// package is written for Jest and Vitest; the files beside this one make other runners look alike.

/** What Vitest and Jest say about the test that is running. */
export interface TestState {
  assertionCalls?: number;
  currentTestName?: string;
  currentConcurrentTestName?: () => string | undefined;
}

export interface RunnerExpect {
  (subject: unknown): unknown;
  extend(matchers: never): unknown;
  getState?(): unknown;
  addSnapshotSerializer?(serializer: never): void;
}

/** Where a runner is unlike Jest. */
export interface Differences {
  /** Tells the running test from others, where `expect.getState()` does not. */
  currentTest?: () => string | undefined;
  /** Called when a test may leave something behind, where no hook runs after every test. */
  watchTest?: () => void;
  /** A number that changes with each assertion, where `expect.getState()` has none. */
  countAssertions?: () => number;
  /** The `expect` that has this matcher, where there are several. */
  expectWith?: (matcher: string) => RunnerExpect;
  /** Makes an asymmetric matcher of ours into one that the runner's own matchers recognise. */
  adopt?: (matcher: AsymmetricMatcher) => object;
  /** Its `addSnapshotSerializer` is there, but throws. */
  refusesSerializers?: boolean;
}

export interface EndedTest {
  /** Asked for only when something is left over, as it is not free in Vitest. */
  state: () => TestState;
  /** Vitest cannot say which of several concurrent tests called its global `expect`. */
  sharesExpect?: boolean;
  /** Nothing else is running, so an assertion that still waits was forgotten, whoever made it. */
  wasLast?: boolean;
}

export interface Hooks {
  beforeAll: () => void;
  afterEach: (test: EndedTest) => void;
  afterAll: () => void;
}

interface Connection extends Differences {
  /** Absent when the user calls `expect.extend` without an entry. */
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

/** Registers the matchers and the serializer, and returns the hooks that an entry gives its runner. */
export function connectRunner(
  expect: RunnerExpect,
  matchers: Record<string, unknown>,
  differences: Differences = {},
): Hooks {
  Object.assign(connection, differences, { expect });
  for (const name of Object.keys(matchers)) connection.ourMatchers.add(name);
  expect.extend(matchers as never);
  if (!differences.refusesSerializers) expect.addSnapshotSerializer?.(serializer as never);

  return {
    beforeAll() {
      // jest-dom takes this name if it loads after us. Ours answers for both.
      expect.extend({ toContainElement: matchers.toContainElement } as never);
    },
    afterEach: (test) => connection.tidyUp?.afterEach(test),
    afterAll: () => connection.tidyUp?.afterAll(),
  };
}

/** For a runner that has no concurrent tests, or whose hooks wait for the last of them. */
export function endedAlone(currentTestName: string | undefined): EndedTest {
  return { state: () => ({ currentTestName }), wasLast: true };
}
