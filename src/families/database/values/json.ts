import { canonicalJson, parseJson } from '../../../formats/json/index.js';
import { plainDecimal } from './numbers.js';

export function sortedJson(value: unknown): string {
  return canonicalJson(value, plainDecimal);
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
