import { validateHeaderName, validateHeaderValue } from 'node:http';
import { isArray, isObject, isPlainObject, mustBe, show, UsageError } from '../../core/index.js';

export type Scalar = string | number | boolean | bigint;

/** Names and values. A list repeats its name, and `undefined` leaves it out. */
export type Fields<Value = Scalar> =
  | Readonly<Record<string, Value | readonly Value[] | undefined>>
  | Iterable<readonly [string, Value]>;

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
// What RFC 6265 keeps out of a cookie's value, and the percent sign that escapes it.
const NOT_IN_COOKIE = /[^!#$&-+\--:<-[\]-~]+/g;

export function isBlob(value: unknown): value is Blob {
  return isObject(value) && typeof value.arrayBuffer === 'function' && 'size' in value;
}

/** `noun` says what one field is, as in "query parameter". */
export function pairsOf(fields: unknown, noun: string): [string, unknown][] {
  const entries =
    isObject(fields) && Symbol.iterator in fields
      ? [...(fields as unknown as Iterable<unknown>)]
      : isPlainObject(fields) && Object.entries(fields);
  if (!entries || !entries.every(isPair)) {
    // Not the value itself, which may be a secret.
    throw new UsageError(`The ${noun}s must be an object of names and values, or a list of pairs.`);
  }
  return entries;
}

/** One entry for each value of a list. */
export function entriesOf(fields: unknown, noun: string): [string, unknown][] {
  return pairsOf(fields, noun).flatMap(([name, value]) => {
    const values = value === undefined ? [] : isArray(value) ? value : [value];
    return values.map((single): [string, unknown] => [name, single]);
  });
}

function isPair(entry: unknown): entry is [string, unknown] {
  return isArray(entry) && entry.length === 2 && typeof entry[0] === 'string';
}

export function textOf([name, value]: [string, unknown], noun: string): string {
  if (['string', 'number', 'boolean', 'bigint'].includes(typeof value)) return String(value);
  throw mustBe(`The ${noun} ${show(name)}`, 'a string, a number or a boolean', value);
}

export function textEntries(fields: unknown, noun: string): [string, string][] {
  return entriesOf(fields, noun).map((entry) => [entry[0], textOf(entry, noun)]);
}

/** Later layers replace the headers of the same name in earlier ones. */
export function mergeHeaders(...layers: (Fields | undefined)[]): Headers {
  const merged = new Headers();
  for (const layer of layers) {
    const entries = textEntries(layer ?? {}, 'header');
    entries.forEach(checkHeader);
    for (const [name] of entries) merged.delete(name);
    for (const [name, value] of entries) merged.append(name, value);
  }
  return merged;
}

function checkHeader([name, value]: [string, string]): void {
  try {
    validateHeaderName(name);
  } catch {
    throw mustBe("A header's name", 'a token, with no space or colon', name);
  }
  try {
    validateHeaderValue(name, value);
  } catch {
    throw new UsageError(
      `The header ${show(name)} holds a line break or another character that HTTP cannot carry.`,
    );
  }
}

/** Keyed by name, with the values as they go on the wire. */
export function encodeCookies(cookies: Fields = {}): Map<string, string> {
  const entries = textEntries(cookies, 'cookie').map(([name, value]): [string, string] => {
    if (!TOKEN.test(name)) throw mustBe("A cookie's name", 'a token, with no space, = or ;', name);
    // By way of bytes, as `encodeURIComponent` throws on half a surrogate pair.
    const wellFormed = Buffer.from(value).toString();
    return [name, wellFormed.replace(NOT_IN_COOKIE, encodeURIComponent)];
  });
  return new Map(entries);
}

/** Adds cookies to a Cookie header, but for those that it names already. */
export function addCookies(headers: Headers, cookies: Iterable<readonly [string, string]>): void {
  const given = headers.get('cookie')?.split(/;\s*/) ?? [];
  const names = new Set(given.map((pair) => pair.split('=')[0]));
  const added = [...cookies].filter(([name]) => !names.has(name)).map((pair) => pair.join('='));
  if (added.length > 0) headers.set('cookie', [...given, ...added].join('; '));
}

export function removeCookies(headers: Headers, names: ReadonlySet<string>): void {
  const given = headers.get('cookie')?.split(/;\s*/) ?? [];
  const kept = given.filter((pair) => !names.has(pair.replace(/=.*/s, '')));
  if (kept.length === 0) headers.delete('cookie');
  else if (kept.length < given.length) headers.set('cookie', kept.join('; '));
}
