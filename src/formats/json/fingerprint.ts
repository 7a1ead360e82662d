import { isArray, isObject, isPattern, isPlainObject } from '../../core/index.js';
import { isRecord, isUnsafeNumber } from './value.js';

/**
 * Text that is the same for values that are equal in any order. A value has none if only a real
 * comparison can decide: it holds a pattern, or a number that may have been rounded.
 */
export function fingerprint(value: unknown): string | undefined {
  if (isPattern(value) || isUnsafeNumber(value)) return undefined;
  if (!isObject(value)) return typeof value === 'string' ? JSON.stringify(value) : String(value);

  const members: string[] = [];
  for (const [key, member] of Object.entries(value)) {
    const print = fingerprint(member);
    if (print === undefined) return undefined;
    members.push(isArray(value) ? print : `${JSON.stringify(key)}:${print}`);
  }
  const sorted = members.sort().join();
  return isArray(value) ? `[${sorted}]` : `{${sorted}}`;
}

/** The keys that lead to the parts of an expected item that a match must share, such as its id. */
export function fixedParts(expected: unknown): string[][] {
  if (!isPlainObject(expected)) return isFixed(expected) ? [[]] : [];
  return Object.keys(expected).flatMap((key) =>
    fixedParts(expected[key]).map((keys) => [key, ...keys]),
  );
}

function isFixed(value: unknown): boolean {
  return !isObject(value) && !isPattern(value);
}

/** Text that is the same for values that may be equal in those parts. */
export function fingerprintOfParts(value: unknown, parts: readonly string[][]): string {
  const prints = parts.map((keys) => {
    const part = keys.reduce((parent, key) => (isRecord(parent) ? parent[key] : undefined), value);
    // Rounded, so that a bigint meets the number that it might be.
    return isFixed(part) ? String(typeof part === 'bigint' ? Number(part) : part) : '';
  });
  return prints.join();
}
