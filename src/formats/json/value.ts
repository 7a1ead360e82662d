import { isArray, isObject } from '../../core/index.js';

/** Parsed JSON. An integer past 2^53 is a `bigint`, and no other is. */
export type Json = null | boolean | number | bigint | string | Json[] | JsonObject;

export interface JsonObject {
  [key: string]: Json;
}

/** An object, as opposed to an array. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return isObject(value) && !isArray(value);
}

/** Past 2^53 one number stands for many integers. */
export function isUnsafeNumber(value: unknown): value is number {
  return typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER;
}

/** A plain assignment to `__proto__` would set the prototype, and lose the key. */
export function setKey(object: Record<string, unknown>, key: string, value: unknown): void {
  if (key === '__proto__') {
    const property = { value, writable: true, enumerable: true, configurable: true };
    Object.defineProperty(object, key, property);
  } else {
    object[key] = value;
  }
}

/**
 * A deep copy. Not `structuredClone`, whose objects belong to another realm under Jest and so fail
 * `toStrictEqual`.
 */
export function copyJson(value: unknown, mapLeaf?: (leaf: unknown) => unknown): unknown {
  if (isArray(value)) return value.map((item) => copyJson(item, mapLeaf));
  if (!isObject(value)) return mapLeaf ? mapLeaf(value) : value;

  const copy: Record<string, unknown> = {};
  for (const key of Object.keys(value)) setKey(copy, key, copyJson(value[key], mapLeaf));
  return copy;
}
