import { inCommonUnit, isArray, isNumeric, isObject } from '../../../core/index.js';
import { canonicalJson } from '../../json/index.js';
import type { Numeric } from './node.js';

export function isInteger(value: unknown): boolean {
  return typeof value === 'bigint' || Number.isInteger(value);
}

/** JavaScript pads a large double with zeros, which are not the digits that it is compared by. */
export function inFull(value: Numeric): string {
  return String(isInteger(value) && !Number.isSafeInteger(value) ? BigInt(value) : value);
}

export function isMultipleOf(value: Numeric, divisor: Numeric): boolean {
  if ([value, divisor].some((one) => typeof one === 'number' && !Number.isFinite(one))) {
    return false;
  }
  const [dividend, step] = inCommonUnit(String(value), String(divisor));
  return dividend % step === 0n;
}

/** Lets `enum` and `uniqueItems` look values up, instead of comparing every pair. */
export function identityOf(value: unknown): string {
  return typeof value === 'string' ? JSON.stringify(value) : canonicalJson(value, inFull);
}

export function hasType(value: unknown, type: string): boolean {
  if (type === 'integer') return isInteger(value);
  if (type === 'number') return isNumeric(value);
  if (value === null) return type === 'null';
  return type === (isArray(value) ? 'array' : typeof value);
}

const identities = new WeakMap<readonly unknown[], Set<string>>();

export function isAmong(value: unknown, choices: readonly unknown[]): boolean {
  if (!identities.has(choices)) identities.set(choices, new Set(choices.map(identityOf)));
  // The identity of a large object is costly, and mostly the choices are strings.
  if (isObject(value) && !choices.some(isObject)) return false;
  return identities.get(choices)?.has(identityOf(value)) === true;
}

export function countCodePoints(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; at += (text.codePointAt(at) as number) > 0xffff ? 2 : 1) {
    count++;
  }
  return count;
}

export const NUMBER_RULES = [
  { keyword: 'minimum', demand: 'be at least', holds: (a, b) => a >= b },
  { keyword: 'maximum', demand: 'be at most', holds: (a, b) => a <= b },
  { keyword: 'exclusiveMinimum', demand: 'be more than', holds: (a, b) => a > b },
  { keyword: 'exclusiveMaximum', demand: 'be less than', holds: (a, b) => a < b },
  { keyword: 'multipleOf', demand: 'be a multiple of', holds: isMultipleOf },
] as const satisfies { keyword: string; demand: string; holds: typeof isMultipleOf }[];
