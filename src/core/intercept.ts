import { sharedState } from './shared-state.js';

type Method = (this: unknown, ...args: unknown[]) => unknown;

/** Runs in place of a method, on its receiver. It gets the method first and then the arguments. */
export type Around<Args extends unknown[]> = (
  this: unknown,
  proceed: (...args: unknown[]) => unknown,
  ...args: Args
) => unknown;

interface Interception {
  /** The outermost first. */
  layers: Around<unknown[]>[];
  restore(): void;
}

const interceptions = sharedState('interceptions', () => new WeakMap<Method, Interception>());

/**
 * Puts `around` before a method. Returns the function that ends this; the last one to leave puts
 * the method back.
 */
export function intercept<Args extends unknown[]>(
  owner: object,
  name: PropertyKey,
  around: Around<Args>,
): () => void {
  const interception = interceptionOf(owner, name);
  interception.layers = [around as Around<unknown[]>, ...interception.layers];
  return () => {
    interception.layers = interception.layers.filter((layer) => layer !== around);
    if (interception.layers.length === 0) interception.restore();
  };
}

/** The same for good, unless it has been done before. Returns whether there is such a method. */
export function interceptOnce<Args extends unknown[]>(
  owner: object,
  name: PropertyKey,
  around: Around<Args>,
): boolean {
  const method: unknown = Reflect.get(owner, name);
  if (typeof method !== 'function') return false;
  if (!interceptions.has(method as Method)) intercept(owner, name, around);
  return true;
}

function interceptionOf(owner: object, name: PropertyKey): Interception {
  const original = Reflect.get(owner, name) as Method;
  const running = interceptions.get(original);
  if (running) return running;

  const interception: Interception = {
    layers: [],
    restore: () => void Reflect.set(owner, name, original),
  };
  const wrapper: Method = function (...args) {
    const { layers } = interception;
    const enter = (depth: number, passed: unknown[]): unknown => {
      const layer = layers[depth];
      if (!layer) return original.apply(this, passed);
      return layer.call(this, (...next) => enter(depth + 1, next), ...passed);
    };
    return enter(0, args);
  };
  interceptions.set(wrapper, interception);
  Reflect.set(owner, name, wrapper);
  return interception;
}
