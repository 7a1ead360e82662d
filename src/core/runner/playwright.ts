import type { RawMatcher, RunnerState } from '../define-matchers.js';
import { isThenable } from '../maybe-promise.js';
import { connectRunner, endedAlone, type Hooks, type RunnerExpect } from './connect.js';
import { jestContext, type Equality } from './jest-context.js';

interface TestInfo {
  testId: string;
  retry: number;
  duration: number;
  status?: string;
  errors: { message?: string; stack?: string }[];
  // Playwright does not promise the rest, so all must work without it.
  _stepMap?: Map<string, { category: string }>;
  _timeoutManager?: { _running?: { runnable?: { type: string; fixture?: object } } };
}

export interface Playwright {
  expect: RunnerExpect;
  test: { info(): TestInfo };
}

const INNER_FRAME = /^\s+at .*(?:node_modules[\\/]playwright|\(node:)/;

/** Returns the extended `expect`. */
export function connectPlaywright(
  { expect: base, test }: Playwright,
  matchers: Record<string, RawMatcher>,
  equality: Equality,
): unknown {
  const adapted = Object.fromEntries(
    Object.entries(matchers).map(([name, matcher]) => [name, adapt(matcher, equality)]),
  );
  const expect = base.extend(adapted as never) as RunnerExpect;
  const watched = new WeakSet<TestInfo>();

  function running(): TestInfo | undefined {
    try {
      return test.info();
    } catch {
      return undefined;
    }
  }

  const hooks = connectRunner(expect, adapted, {
    currentTest() {
      const info = running();
      return info && !outlivesTest(info) ? nameOf(info) : undefined;
    },
    watchTest() {
      const info = running();
      if (!info || watched.has(info)) return;
      watched.add(info);
      whenTimed(info, () => endTest(info, hooks, running));
    },
    countAssertions() {
      const steps = [...(running()?._stepMap?.values() ?? [])];
      return steps.filter(({ category }) => category === 'expect').length;
    },
    // `extend` adds to the `expect` that it is called on, which may be ours or Playwright's.
    expectWith: (matcher) => (Object.hasOwn(expect, matcher) ? expect : base),
  });
  process.once('exit', hooks.afterAll);
  return expect;
}

function adapt(matcher: RawMatcher, equality: Equality): RawMatcher {
  return function adapted(this: RunnerState, ...call) {
    // Playwright's workers always use colour, which it strips later, and with it a diff's marks.
    const state = jestContext(this, equality, !process.env.NO_COLOR);
    const result = matcher.apply({ ...state, standIn: adapted }, call);
    // Under `.resolves` the user gets a promise of Playwright's, whose `await` we cannot see.
    return this.promise && isThenable(result) ? result.then((settled) => settled) : result;
  };
}

function nameOf({ testId, retry }: TestInfo): string {
  return `${testId} ${retry}`;
}

/** `beforeAll` and fixtures run as part of a test, but what they open may serve later ones. */
function outlivesTest(info: TestInfo): boolean {
  const runnable = info._timeoutManager?._running?.runnable;
  return runnable?.type === 'beforeAll' || runnable?.fixture !== undefined;
}

/**
 * An `expect` cannot add hooks. But Playwright sets `duration` when the test's function has ended,
 * and again after its hooks and fixtures.
 */
function whenTimed(info: TestInfo, listener: () => void): void {
  let { duration } = info;
  Object.defineProperty(info, 'duration', {
    get: () => duration,
    set(milliseconds: number) {
      duration = milliseconds;
      listener();
    },
  });
}

function endTest(info: TestInfo, hooks: Hooks, running: () => TestInfo | undefined): void {
  try {
    // Under no test's name, so that it only reports: hooks may still use what the test opened.
    hooks.afterEach(endedAlone(''));
  } catch (error) {
    const { name, message, stack = '' } = error as Error;
    const lines = stack.split('\n').filter((line) => !INNER_FRAME.test(line));
    info.errors.push({ message: `${name}: ${message}`, stack: lines.join('\n') });
    if (info.status === 'passed' || info.status === 'skipped') info.status = 'failed';
  }
  void Promise.resolve().then(() => {
    if (running() !== info) hooks.afterEach(endedAlone(nameOf(info)));
  });
}
