import { locate, type CallSite } from './call-site.js';
import { plural } from './message/words.js';
import { connection, type EndedTest } from './runner/connect.js';
import { nameIn } from './runner/current.js';
import { sharedState } from './shared-state.js';
import { UsageError } from './usage-error.js';

/** An assertion that had to wait, followed until it has both ended and been awaited. */
interface Wait {
  /** How the message names it, such as `expect(…).toHaveJsonPath(…)`. */
  call: string;
  site: CallSite;
  test: string | undefined;
  awaited: boolean;
  settled: boolean;
}

const waits = sharedState('waits', () => new Set<Wait>());

export interface Guard {
  markAwaited(): void;
  /** Its outcome no longer matters. */
  dismiss(): void;
}

export function guardWait(
  work: Promise<unknown>,
  origin: Pick<Wait, 'call' | 'site' | 'test'>,
): Guard {
  const wait: Wait = { ...origin, awaited: false, settled: false };
  const note = (change: Partial<Wait>): void => {
    Object.assign(wait, change);
    if (wait.awaited && wait.settled) waits.delete(wait);
  };

  if (isGuarded()) {
    waits.add(wait);
    const settle = (): void => note({ settled: true });
    work.then(settle, settle);
  }
  return { markAwaited: () => note({ awaited: true }), dismiss: () => waits.delete(wait) };
}

/** Without the setup's hooks nobody reports, so a rejection must stay an unhandled one. */
function isGuarded(): boolean {
  return connection.expect !== undefined;
}

/** Throws for what the test that has ended left waiting or, without one, what the file did. */
export function reportForgottenAwaits(ended?: EndedTest): void {
  const isForgotten = (wait: Wait): boolean =>
    !ended ||
    ended.wasLast === true ||
    (wait.test === nameIn(ended.state()) && !(ended.sharesExpect && wait.awaited));
  const forgotten = [...waits].filter(isForgotten);
  for (const wait of forgotten) waits.delete(wait);

  // A chain awaits its own links, so the wait that nobody awaited is the one to name.
  const unawaited = forgotten.filter((wait) => !wait.awaited);
  const [first, ...others] = unawaited.length > 0 ? unawaited : forgotten;
  if (!first) return;

  const lines = [
    `${first.call} had to wait, but the test ended without awaiting it.`,
    '',
    `Write: await ${first.call}`,
  ];
  if (first.awaited) lines.push('If it is in a helper, await that helper too.');
  if (others.length > 0) {
    const calls = [...new Set(others.map((wait) => wait.call))].slice(0, 5).join(', ');
    lines.push('', `The same goes for ${plural(others.length, 'other assertion')}: ${calls}`);
  }
  throw locate(new UsageError(lines.join('\n')), first.site);
}

type Handler = ((value: unknown) => unknown) | null | undefined;

/**
 * The promise that a matcher hands to the runner. The runner calls `then` on it once, to throw
 * for a failure, and gives the user the outcome. A `then` on that outcome is the user's `await`.
 */
export function pendingResult<Result>(
  work: Promise<Result>,
  origin: Pick<Wait, 'call' | 'site' | 'test'>,
): Promise<Result> {
  const guard = guardWait(work, origin);

  function outcome(promise: Promise<unknown>): Promise<unknown> {
    if (isGuarded()) promise.catch(() => undefined);
    return watched((onValue, onError) => {
      // Jest adds a `catch` of its own, which awaits nothing.
      if (!onValue) return outcome(promise.catch(onError));
      guard.markAwaited();
      return promise.then(onValue, onError);
    });
  }

  const result = watched((onValue, onError) => {
    const located = work.then(onValue, onError).catch((error: unknown) => {
      throw locate(error, origin.site);
    });
    return outcome(located);
  });

  // An asymmetric matcher reads `pass` at once, and would take `undefined` for a failure.
  return Object.defineProperty(result, 'pass', {
    get() {
      guard.dismiss();
      work.catch(() => undefined);
      throw new UsageError(
        `${origin.call} has to wait here, which an asymmetric matcher cannot do.\n` +
          'For a response, call await buffered(response) first. Otherwise assert on it directly.',
      );
    },
  }) as Promise<Result>;
}

/** `await` skips the `then` of a native promise, but calls that of a subclass. */
class WatchedPromise extends Promise<unknown> {
  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }
}

function watched(then: (onValue: Handler, onError: Handler) => Promise<unknown>): Promise<unknown> {
  // It never settles itself: `catch`, `finally` and `await` all go through `then`.
  const promise = new WatchedPromise(() => undefined);
  return Object.defineProperty(promise, 'then', { value: then });
}
