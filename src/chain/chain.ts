import {
  andThen,
  callSite,
  CHAIN_SUBJECT,
  isDocumentPart,
  plainSubject,
  SNAPSHOT,
  throwInCaller,
  UsageError,
  type MaybePromise,
} from '../core/index.js';
import { runCallback } from './callback.js';
import { everyItem, inSequence, refuseModifiers } from './collections.js';
import { dumpLink } from './dump/index.js';
import { checkLinkName } from './link-names.js';
import { forEachInOrder, Queue } from './queue.js';
import { applyLink, type Target } from './target.js';

/** One step of a chain as the user holds it. Steps of the same chain share their queue. */
export interface View {
  queue: Queue;
  /** Filled in by a queued step, so it is only read from later steps. */
  bound: { targets: Target[]; isEach?: boolean };
  modifiers: readonly string[];
  /** What `await chain` gives cannot be thenable, or it would be awaited in turn. */
  isAwaited?: boolean;
}

const MODIFIERS = new Set(['not', 'resolves', 'rejects']);
const OWN_MEMBERS = new Set([...MODIFIERS, 'value', 'text', 'attribute', 'catch', 'finally']);

// Printers, equality and promise checks probe any object for these.
const PROBED =
  /^(?:[$@_]|(?:asymmetricMatch|constructor|inspect|nodeType|then|toJSON|toString|valueOf)$)/;

export function createChain(view: View): object {
  return new Proxy({}, { get: (_, key) => member(view, key), has, ownKeys: refuseAsValue });
}

/** Bun's `toHaveProperty` asks this first, and must not take a chain for an empty subject. */
function has(_: object, key: string | symbol): boolean {
  if (typeof key === 'string' && !PROBED.test(key) && !OWN_MEMBERS.has(key)) checkLinkName(key);
  return false;
}

/** Runs a user's callback on a new chain for `target`; see `runCallback`. */
export function checkWith(
  callback: (chain: never) => unknown,
  target: Target,
): MaybePromise<boolean> {
  const queue = new Queue();
  const chain = createChain({ queue, bound: { targets: [target] }, modifiers: [] });
  return runCallback(callback, chain, queue);
}

function member(view: View, key: string | symbol): unknown {
  if (key === CHAIN_SUBJECT) {
    return (only?: 'finish') =>
      andThen(view.queue.finish(), () => (only ? undefined : onlyTarget(view).subject));
  }
  if (key === Symbol.toPrimitive) return refuseAsValue;
  if (key === 'value') return valueOf(view);
  if (key === 'text' || key === 'attribute' || (key === SNAPSHOT && !view.bound.isEach)) {
    const { subject } = readyTarget(view);
    if (isDocumentPart(subject) && key in subject) return Reflect.get(subject, key);
  }
  if (key === 'then' && !view.isAwaited) return promiseMethod(view, key);
  if (key === 'catch' || key === 'finally') return promiseMethod(view, key);
  if (typeof key === 'symbol' || PROBED.test(key)) return undefined;
  if (MODIFIERS.has(key)) return withModifier(view, key);
  return linkMethod(view, key);
}

function withModifier(view: View, modifier: string): object {
  if (view.modifiers.includes(modifier)) {
    throw new UsageError(`.${modifier} stands twice before the same link.`);
  }
  return createChain({ ...view, modifiers: [...view.modifiers, modifier] });
}

function linkMethod(view: View, name: string): (...args: unknown[]) => object {
  checkLinkName(name);
  const { queue, bound } = view;
  const mention = { name };
  queue.uncalled.add(mention);

  return function link(...args) {
    queue.uncalled.delete(mention);
    const next: View = {
      queue,
      bound: name === 'each' ? { targets: [], isEach: true } : bound,
      modifiers: [],
    };
    try {
      queue.add(
        `expectThat(…).${name}(…)`,
        () => callSite(link),
        () => runLink(view, name, args, next),
      );
    } catch (error) {
      return throwInCaller(error);
    }
    return createChain(next);
  };
}

function runLink(view: View, name: string, args: unknown[], next: View): unknown {
  const { bound, modifiers } = view;
  if (name === 'each') return everyItem(view, args, next);
  if (name === 'sequence') return inSequence(view, args, checkWith);
  if (name === 'dump' || name === 'dd') {
    refuseModifiers(view, `${name}()`, 'It only prints.');
    const subjects = bound.targets.map(({ subject }) => subject);
    return dumpLink(name, subjects, args[0]);
  }
  return forEachInOrder(bound.targets, (target) => applyLink(target, { name, args, modifiers }));
}

function promiseMethod(view: View, name: 'then' | 'catch' | 'finally'): unknown {
  return (...handlers: unknown[]): unknown => {
    const done = Promise.resolve(view.queue.finish());
    const awaited = done.then(() => createChain({ ...view, isAwaited: true }));
    const methods: Record<typeof name, (...args: never[]) => unknown> = awaited;
    return methods[name](...(handlers as never[]));
  };
}

function onlyTarget({ bound }: View): Target {
  if (bound.isEach) {
    throw new UsageError('After .each() a chain has many subjects, so it cannot stand for one.');
  }
  return bound.targets[0] as Target;
}

function readyTarget(view: View): Target {
  if (view.bound.targets.length === 0 && view.queue.isWaiting) {
    throw new UsageError(
      'The value is not there yet, as the body has still to be read.\n' +
        'Await the scope first, or call await buffered(response).',
    );
  }
  return onlyTarget(view);
}

function valueOf(view: View): unknown {
  const target = readyTarget(view);
  return (target.shown ??= plainSubject(target.subject));
}

function refuseAsValue(): never {
  throw new UsageError('This is a chain, not its subject. The subject is under .value.');
}
