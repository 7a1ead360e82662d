import { types } from 'node:util';

// No check here uses `instanceof`: Jest runs tests in another realm, with its own built-ins.

export interface AsymmetricMatcher {
  asymmetricMatch(other: unknown): boolean;
}

export type Bytes = ArrayBufferView | ArrayBuffer;

export const { isDate, isRegExp } = types;

export function isObject(value: unknown): value is Record<PropertyKey, unknown> {
  return typeof value === 'object' && value !== null;
}

/** `Array.isArray`, without the `any`. */
export function isArray(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (!isObject(value) || isAsymmetric(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isAsymmetric(value: unknown): value is AsymmetricMatcher {
  return isObject(value) && typeof value.asymmetricMatch === 'function';
}

/** What a runner's asymmetric matcher was given, as `'a'` in `expect.stringContaining('a')`. */
export function sampleOf(value: unknown): unknown {
  return isAsymmetric(value) ? (value as { sample?: unknown }).sample : undefined;
}

/** The same kind of matcher, looking for something else. */
export function withSample<Matcher>(matcher: Matcher, sample: unknown): Matcher {
  return Object.create(matcher as object, { sample: { value: sample } }) as Matcher;
}

export function isBytes(value: unknown): value is Bytes {
  return ArrayBuffer.isView(value) || types.isAnyArrayBuffer(value);
}

export function isError(value: unknown): value is Error {
  return isObject(value) && typeof value.message === 'string' && typeof value.name === 'string';
}

/** A view of the same memory, not a copy. */
export function toBuffer(bytes: Bytes): Buffer {
  return ArrayBuffer.isView(bytes)
    ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength)
    : Buffer.from(bytes);
}

export function messageOf(thrown: unknown): string {
  return isError(thrown) ? thrown.message : String(thrown);
}

export function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}

/** An expected value that tests what it meets, where any other is compared with it. */
export function isPattern(value: unknown): boolean {
  return typeof value === 'function' || isRegExp(value) || isAsymmetric(value);
}

/** How a client, a driver or an app is recognised. */
export function hasMethods<Shape extends object = Record<string, unknown>>(
  subject: unknown,
  ...names: NoInfer<keyof Shape & string>[]
): subject is Shape {
  return names.every((name) => typeof Reflect.get(Object(subject) as object, name) === 'function');
}
