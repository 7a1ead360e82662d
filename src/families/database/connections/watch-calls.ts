import { intercept, UsageError, type Around } from '../../../core/index.js';

/** A query of our own, which no count includes. */
export const PROBE = 'SELECT 1 AS expect_assertive';

/**
 * Shows `observer` every call of some methods, on the object of the prototype chain that defines
 * them. Returns the function that ends this.
 */
export function watchCalls<Receiver, Args extends unknown[]>(
  object: object,
  names: readonly string[],
  observer: (receiver: Receiver, args: Args) => void,
): () => void {
  const missing = names.find((name) => typeof Reflect.get(object, name) !== 'function');
  if (missing !== undefined) {
    throw new UsageError(`Queries cannot be counted on this version of the driver: no ${missing}.`);
  }
  const around: Around<Args> = function (proceed, ...args) {
    observer(this as Receiver, args);
    return proceed(...args);
  };
  return stopAll(...names.map((name) => intercept(ownerOf(object, name), name, around)));
}

export function stopAll(...stops: (() => void)[]): () => void {
  return () => stops.forEach((stop) => stop());
}

export function ownerOf(object: object, name: string): object {
  return Object.hasOwn(object, name)
    ? object
    : ownerOf(Object.getPrototypeOf(object) as object, name);
}
