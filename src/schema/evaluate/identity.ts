import { isArray, isNumeric, isObject } from '../../core/index.js';
import { inFull } from './numbers.js';

/**
 * A text that two JSON values share exactly when they are equal, so that `enum` and `uniqueItems`
 * can look values up instead of comparing every pair.
 */
export function identityOf(value: unknown): string {
  if (!isObject(value)) return scalarIdentity(value);

  let identity = '';
  const queue: unknown[] = [value];
  // Each collection states its size, so listing the members level by level is unambiguous.
  for (const next of queue) {
    if (isArray(next)) {
      identity += `[${next.length},`;
      for (const item of next) queue.push(item);
    } else if (isObject(next)) {
      const keys = Object.keys(next).sort();
      identity += `{${JSON.stringify(keys)},`;
      for (const key of keys) queue.push(next[key]);
    } else {
      identity += `${scalarIdentity(next)},`;
    }
  }
  return identity;
}

function scalarIdentity(value: unknown): string {
  return isNumeric(value) ? inFull(value) : JSON.stringify(value);
}
