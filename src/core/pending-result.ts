import { guardWait, isGuarded, type Wait } from './await-guard.js';
import { locate } from './call-site.js';
import { UsageError } from './usage-error.js';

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
    return intercept((onValue, onError) => {
      // Jest adds a `catch` of its own, which awaits nothing.
      if (!onValue) return outcome(promise.catch(onError));
      guard.markAwaited();
      return promise.then(onValue, onError);
    });
  }

  const result = intercept((onValue, onError) => {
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

function intercept(
  then: (onValue: Handler, onError: Handler) => Promise<unknown>,
): Promise<unknown> {
  // It never settles itself: `catch`, `finally` and `await` all go through `then`.
  const watched = new WatchedPromise(() => undefined);
  return Object.defineProperty(watched, 'then', { value: then });
}
