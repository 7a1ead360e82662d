import { isArray, isObject, settings, tooDeep } from '../../core/index.js';
import { parseJson } from '../../json/index.js';
import { plainDecimal } from './numbers.js';

/** JSON with sorted keys, so that equal data has equal text. */
export function sortedJson(value: unknown, depth = 0): string {
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'number' && Number.isFinite(value)) return plainDecimal(value);
  if (!isObject(value) || typeof value.toJSON === 'function')
    return JSON.stringify(value) ?? 'null';
  if (depth >= settings().maxDepth) throw tooDeep('A JSON value');
  if (isArray(value)) return `[${value.map((item) => sortedJson(item, depth + 1)).join(',')}]`;

  const members = Object.keys(value)
    .filter((key) => value[key] !== undefined)
    .sort()
    .map((key) => `${JSON.stringify(key)}:${sortedJson(value[key], depth + 1)}`);
  return `{${members.join(',')}}`;
}

/** Keeps integers past 2^53. */
export function readJson(text: string): unknown {
  return parseJson(text, 'A JSON value');
}

/** The object or array that a text holds, if it does. */
export function jsonIn(text: string): unknown {
  try {
    return /^\s*[[{]/.test(text) ? readJson(text) : undefined;
  } catch {
    return undefined;
  }
}
