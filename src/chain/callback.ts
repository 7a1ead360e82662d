import {
  andThen,
  CHAIN_SUBJECT,
  isChain,
  isThenable,
  keepLocation,
  mustBe,
  runUserCode,
  UsageError,
  type MaybePromise,
} from '../core/index.js';
import type { Queue } from './queue.js';

/**
 * Runs a user's callback on a chain, and waits for the chain even if the callback does not return
 * it. The answer is `false` when the callback returns `false`; a failed link is thrown.
 */
export function runCallback(
  callback: (chain: never) => unknown,
  chain: object,
  queue: Queue,
): MaybePromise<boolean> {
  const returned = runUserCode(() => callback(chain as never));
  return andThen(settle(returned), (answer) =>
    andThen(queue.finish(), () => readAnswer(answer, queue)),
  );
}

function settle(returned: unknown): unknown {
  if (isChain(returned)) {
    // A chain is always thenable, but a finished one must not make the caller wait.
    const finish = (returned as { [CHAIN_SUBJECT](only: 'finish'): unknown })[CHAIN_SUBJECT];
    return finish('finish');
  }
  return isThenable(returned) ? Promise.resolve(returned).catch(keepLocation) : returned;
}

function readAnswer(answer: unknown, queue: Queue): boolean {
  const [uncalled] = queue.uncalled;
  if (uncalled) {
    throw new UsageError(
      `The callback reads .${uncalled.name} of its chain, but does not call it.\n` +
        'A matcher needs its parentheses.',
    );
  }
  if (!answer && answer !== undefined && answer !== false) {
    throw mustBe("The callback's result", 'true, false, a chain or nothing', answer);
  }
  return answer !== false;
}
