import { andThen, plural, UsageError, type MaybePromise } from '../core/index.js';
import type { View } from './chain.js';
import { forEachInOrder } from './queue.js';
import { applyLink, chainFailure, itemsOf, type Target } from './target.js';

type CheckWith = (callback: (chain: never) => unknown, target: Target) => MaybePromise<boolean>;

/** Binds `next` to the items of the view's subjects. */
export function everyItem(view: View, args: unknown[], next: View): void {
  refuseModifiers(view, 'each()', 'For "no item", write .each().not before the matcher.');
  if (args.length > 0) {
    throw new UsageError('each() takes no arguments: the links after it apply to every item.');
  }
  next.bound.targets = view.bound.targets.flatMap((target) => {
    const items = itemsOf(target, 'each()');
    if (items.length === 0) throw chainFailure(target, 'each()', 'at least 1 item');
    return items;
  });
}

export function inSequence(
  view: View,
  checks: unknown[],
  checkWith: CheckWith,
): MaybePromise<void> {
  refuseModifiers(view, 'sequence()', 'Put .not inside the callback for an item.');
  if (checks.length === 0) throw new UsageError('sequence() needs one check for each item.');

  const checkItem = (item: Target, index: number): unknown => {
    const check = checks[index];
    if (typeof check !== 'function') {
      return applyLink(item, { name: 'toEqual', args: [check], modifiers: [] });
    }
    return andThen(checkWith(check as (chain: never) => unknown, item), (passed) => {
      if (!passed) throw chainFailure(item, 'sequence(…)', 'an item that its callback accepts');
    });
  };

  return forEachInOrder(view.bound.targets, (target) => {
    const items = itemsOf(target, 'sequence()');
    if (items.length !== checks.length) {
      const expected = `${plural(checks.length, 'item')}, one for each check`;
      throw chainFailure(target, 'sequence(…)', expected, plural(items.length, 'item'));
    }
    return forEachInOrder(items, checkItem);
  });
}

export function refuseModifiers(
  { modifiers: [modifier] }: View,
  link: string,
  advice: string,
): void {
  if (modifier === undefined) return;
  const cause = `.${modifier} cannot stand before ${link}.`;
  throw new UsageError(
    modifier === 'not' ? `${cause} ${advice}` : `${cause} Await the subject first.`,
  );
}
