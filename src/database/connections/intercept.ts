import { sharedState, UsageError } from '../../core/index.js';

type Method = (this: unknown, ...args: unknown[]) => unknown;
type Observer = (receiver: never, args: never) => void;

interface Interception {
  observers: Set<Observer>;
  restore(): void;
}

const interceptions = sharedState('interceptions', () => new WeakMap<Method, Interception>());

/**
 * Shows `observer` every call of some methods, on the object of the prototype chain that defines
 * them. Returns the function that ends this; the last observer to leave puts the method back.
 */
export function intercept<Receiver, Args extends unknown[]>(
  object: object,
  names: readonly string[],
  observer: (receiver: Receiver, args: Args) => void,
): () => void {
  const missing = names.find((name) => typeof Reflect.get(object, name) !== 'function');
  if (missing !== undefined) {
    throw new UsageError(`Queries cannot be counted on this version of the driver: no ${missing}.`);
  }
  const joined = names.map((name) => interceptionOf(ownerOf(object, name), name));
  for (const { observers } of joined) observers.add(observer);
  return () => {
    for (const interception of joined) {
      interception.observers.delete(observer);
      if (interception.observers.size === 0) interception.restore();
    }
  };
}

export function stopAll(...stops: (() => void)[]): () => void {
  return () => stops.forEach((stop) => stop());
}

function ownerOf(object: object, name: string): Record<string, Method> {
  return Object.hasOwn(object, name)
    ? (object as Record<string, Method>)
    : ownerOf(Object.getPrototypeOf(object) as object, name);
}

function interceptionOf(owner: Record<string, Method>, name: string): Interception {
  const original = owner[name] as Method;
  const running = interceptions.get(original);
  if (running) return running;

  const observers = new Set<Observer>();
  const wrapper: Method = function (...args) {
    for (const observer of observers) observer(this as never, args as never);
    return original.apply(this, args);
  };
  const interception = { observers, restore: () => void (owner[name] = original) };
  interceptions.set(wrapper, interception);
  owner[name] = wrapper;
  return interception;
}
