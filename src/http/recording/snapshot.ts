import { types } from 'node:util';
import { isArray, isDate, isPlainObject } from '../../core/index.js';

/**
 * A deep copy of plain data, so that what the app changes later does not show. Instances of other
 * classes stay themselves, as they may hold a whole connection, and no getter is called.
 */
export function snapshot<Data>(data: Data): Data {
  const copies = new Map<unknown, object>();

  function copyOf(value: unknown): unknown {
    if (isDate(value)) return new Date(value.getTime());
    if (types.isMap(value)) return new Map(value);
    if (types.isSet(value)) return new Set(value);
    if (!isArray(value) && !isPlainObject(value)) return value;
    if (!copies.has(value)) copies.set(value, isArray(value) ? [] : {});
    return copies.get(value);
  }

  const root = copyOf(data);
  // The map grows while it is walked, which takes the place of recursion.
  for (const [original, copy] of copies) {
    if (isArray(original)) {
      for (const item of original) (copy as unknown[]).push(copyOf(item));
      continue;
    }
    for (const [key, property] of Object.entries(Object.getOwnPropertyDescriptors(original))) {
      if ('value' in property) property.value = copyOf(property.value);
      Object.defineProperty(copy, key, property);
    }
  }
  return root as Data;
}
