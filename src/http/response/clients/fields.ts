import { hasMethods, isObject } from '../../../core/index.js';

/** A nested property of a client's internals, any step of which may be missing. */
export function dig(subject: unknown, ...keys: string[]): unknown {
  return keys.reduce((value, key) => (isObject(value) ? value[key] : undefined), subject);
}

/** The same for a method or a URL, which may be a `URL` object. */
export function digText(subject: unknown, ...keys: string[]): string | undefined {
  const value = dig(subject, ...keys);
  const text = isObject(value) ? value.href : value;
  return typeof text === 'string' && text !== '' ? text : undefined;
}

export function isStatus(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 100 && (value as number) <= 999;
}

/** The Host header of one of Node's client requests. */
export function hostOf(request: unknown): string | undefined {
  if (!hasMethods<{ getHeader(name: string): unknown }>(request, 'getHeader')) return undefined;
  const host = request.getHeader('host');
  return typeof host === 'string' ? host : undefined;
}
