import { isObject } from '../../core/index.js';

// JSON Pointer, RFC 6901.

/** What follows the `#` of a URI, decoded. A stray `%` is taken as written. */
export function fragmentOf(reference: string): string {
  const fragment = reference.replace(/^[^#]*#?/, '');
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}

export function joinPointer(pointer: string, key: string | number): string {
  return `${pointer}/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`;
}

export function splitPointer(pointer: string): string[] {
  const tokens = pointer.split('/').slice(1);
  return tokens.map((token) => token.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** As far as a JSON Pointer leads: the value there, and the first key that was not found. */
export function followPointer(
  data: unknown,
  pointer: string,
): { value: unknown; reached: string; missing?: string } {
  let value = data;
  let reached = '';
  for (const key of splitPointer(pointer)) {
    if (!isObject(value) || !Object.hasOwn(value, key)) return { value, reached, missing: key };
    value = value[key];
    reached = joinPointer(reached, key);
  }
  return { value, reached };
}
