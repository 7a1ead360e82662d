import { isArray, isObject, settings, tooDeep } from '../../core/index.js';

/** JSON with sorted keys, so that equal data has equal text. */
export function sortedJson(value: unknown, depth = 0): string {
  if (typeof value === 'bigint') return String(value);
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

/** The data, or `undefined` for text that is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
