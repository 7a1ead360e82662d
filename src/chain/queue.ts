import {
  guardWait,
  isThenable,
  locate,
  testName,
  type CallSite,
  type Guard,
  type MaybePromise,
} from '../core/index.js';

/** Runs a chain's links in order: at once until one has to wait, then one after the other. */
export class Queue {
  private tail?: Promise<void>;
  private guard?: Guard;

  /** Links that were named but never called, as in `chain.toBeOk` without its parentheses. */
  readonly uncalled = new Set<{ name: string }>();

  get isWaiting(): boolean {
    return this.tail !== undefined;
  }

  add(call: string, findSite: () => CallSite, step: () => unknown): void {
    let outcome: unknown;
    try {
      outcome = this.tail ? this.tail.then(step) : step();
    } catch (error) {
      throw locate(error, findSite());
    }
    if (!isThenable(outcome)) return;

    const site = findSite();
    // After a failure the tail stays, so that no later link runs.
    const tail: Promise<void> = Promise.resolve(outcome).then(
      () => {
        if (this.tail === tail) this.tail = undefined;
      },
      (error: unknown) => {
        throw locate(error, site);
      },
    );
    // The new tail fails if the old one does.
    this.guard?.dismiss();
    this.guard = guardWait(tail, { call, site, test: testName() });
    this.tail = tail;
  }

  /** Ends when every link has run; whoever calls this takes over reporting a failure. */
  finish(): MaybePromise<void> {
    this.guard?.markAwaited();
    return this.tail;
  }
}

/** Synchronous until a step has to wait. */
export function forEachInOrder<Item>(
  items: readonly Item[],
  step: (item: Item, index: number) => unknown,
  from = 0,
): MaybePromise<void> {
  for (let index = from; index < items.length; index++) {
    const outcome = step(items[index] as Item, index);
    if (isThenable(outcome)) {
      return Promise.resolve(outcome).then(() => forEachInOrder(items, step, index + 1));
    }
  }
  return undefined;
}
