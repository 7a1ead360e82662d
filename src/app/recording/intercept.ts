import { sharedState } from '../../core/index.js';

type Method = (...args: never[]) => unknown;

const wrappers = sharedState('method-wrappers', () => new WeakSet<Method>());

/**
 * Replaces a method with `around`, which gets the original first and then the arguments. It does
 * nothing where there is no such method, or where it has been done before.
 */
export function intercept<Args extends unknown[]>(
  owner: object,
  name: string,
  around: (original: (...args: unknown[]) => unknown, ...args: Args) => unknown,
): boolean {
  const method = Reflect.get(owner, name) as Method | undefined;
  if (typeof method !== 'function') return false;
  if (wrappers.has(method)) return true;

  function wrapper(this: unknown, ...args: Args): unknown {
    return around((...passed) => Reflect.apply(method as Method, this, passed), ...args);
  }
  wrappers.add(wrapper);
  return Reflect.set(owner, name, wrapper);
}
