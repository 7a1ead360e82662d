import { types } from 'node:util';
import {
  isArray,
  isBytes,
  isDate,
  isError,
  isObject,
  isThenable,
  settings,
  show,
  tooDeep,
  UsageError,
} from '../../core/index.js';
import { formatPath, type Key } from './path.js';
import { setKey, type Json } from './value.js';

/**
 * A copy of data as JSON would carry it: `toJSON` is called and `undefined` properties are absent.
 * What JSON would silently turn into something else, such as `NaN` or a `Map`, is a usage error.
 */
export function asSent(data: unknown, what = 'The data'): Json {
  return convertToJson(data, what, () => false) as Json;
}

/** `asSent`, leaving the parts that `keeps` accepts as they are. */
export function convertToJson(
  data: unknown,
  what: string,
  keeps: (part: unknown, keys: readonly Key[]) => boolean,
): unknown {
  const { maxDepth } = settings();
  const keys: Key[] = [];
  const parents = new Set<object>();

  function refuse(fault: string): UsageError {
    const holds = keys.length === 0 ? `is ${fault}` : `has ${fault} at ${formatPath(keys)}`;
    return new UsageError(`${what} ${holds}, which JSON cannot carry.`);
  }

  function convert(given: unknown): unknown {
    if (keeps(given, keys)) return given;
    const value = unwrap(given, keys.at(-1));
    if (typeof value === 'bigint') return narrowed(value);
    if (typeof value === 'function' || typeof value === 'symbol') return undefined;
    if (isLostInJson(value)) throw refuse(show(value));
    if (!isObject(value)) return value;

    if (parents.has(value)) throw refuse('a cycle');
    if (keys.length >= maxDepth) throw tooDeep(what);
    parents.add(value);
    const copy = isArray(value) ? convertItems(value) : convertProperties(value);
    parents.delete(value);
    return copy;
  }

  function convertItems(items: readonly unknown[]): unknown[] {
    const copy: unknown[] = [];
    for (let index = 0; index < items.length; index++) {
      keys.push(index);
      copy.push(convert(items[index]) ?? null);
      keys.pop();
    }
    return copy;
  }

  function convertProperties(object: Record<string, unknown>): object {
    const copy: Record<string, unknown> = {};
    for (const key of Object.keys(object)) {
      keys.push(key);
      const member = convert(object[key]);
      if (member !== undefined) setKey(copy, key, member);
      keys.pop();
    }
    return copy;
  }

  const converted = convert(data);
  if (converted === undefined) throw refuse(show(data));
  return converted;
}

/** What `JSON.stringify` looks at in place of a value. */
function unwrap(value: unknown, key: Key = ''): unknown {
  if (!isObject(value) && typeof value !== 'bigint') return value;
  // Its `toJSON` would hide it as null.
  if (isDate(value) && Number.isNaN(value.getTime())) return value;

  const { toJSON } = value as { toJSON?: unknown };
  if (typeof toJSON === 'function') return toJSON.call(value, String(key));
  return types.isBoxedPrimitive(value) ? value.valueOf() : value;
}

function narrowed(integer: bigint): number | bigint {
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;
}

function isLostInJson(value: unknown): boolean {
  if (typeof value === 'number') return !Number.isFinite(value);
  if (!isObject(value) || isArray(value)) return false;
  if (isThenable(value)) return true;
  if (Object.prototype.toString.call(value) === '[object Object]') return false;
  // Built-ins such as Map, RegExp and Error keep their content out of sight, and are sent as {}.
  return isBytes(value) || isError(value) || Object.keys(value).length === 0;
}
