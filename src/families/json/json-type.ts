import {
  didYouMean,
  isArray,
  isNumeric,
  joinAlternatives,
  mustBe,
  show,
} from '../../core/index.js';
import { describeContents, isRecord } from '../../formats/json/index.js';

/** Every `'integer'` is also a `'number'`. */
export type JsonType = 'string' | 'number' | 'integer' | 'boolean' | 'null' | 'array' | 'object';

const TYPES: Record<JsonType, { noun: string; includes: (value: unknown) => boolean }> = {
  string: { noun: 'a string', includes: (value) => typeof value === 'string' },
  number: { noun: 'a number', includes: isNumeric },
  integer: {
    noun: 'an integer',
    includes: (value) => typeof value === 'bigint' || Number.isInteger(value),
  },
  boolean: { noun: 'a boolean', includes: (value) => typeof value === 'boolean' },
  null: { noun: 'null', includes: (value) => value === null },
  array: { noun: 'an array', includes: isArray },
  object: { noun: 'an object', includes: isRecord },
};

export const JSON_TYPES = Object.keys(TYPES) as readonly JsonType[];

export function toJsonType(name: unknown, what: string): JsonType {
  const type = JSON_TYPES.find((known) => known === name);
  if (type) return type;
  const advice = typeof name === 'string' ? didYouMean(name, JSON_TYPES) : undefined;
  throw mustBe(what, joinAlternatives(JSON_TYPES.map((known) => show(known))), name, advice);
}

export function hasType(value: unknown, types: readonly JsonType[]): boolean {
  return types.some((type) => TYPES[type].includes(value));
}

/** "a string or null". */
export function describeTypes(types: readonly JsonType[]): string {
  return joinAlternatives(types.map((type) => TYPES[type].noun));
}

/** `the string "7"`, `an array of 3 items`. */
export function describeWithType(value: unknown): string {
  if (typeof value === 'string') return `the string ${show(value, 60)}`;
  return isNumeric(value) ? `the number ${value}` : describeContents(value);
}
