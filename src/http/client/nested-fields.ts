import { isArray, isPlainObject, show, UsageError } from '../../core/index.js';
import { pairsOf, type Scalar } from './parts.js';

export type Nested<Value> =
  Value | readonly Nested<Value>[] | { readonly [name: string]: Nested<Value> | undefined };

/** Names and values, which may be objects and lists: `{ user: { name } }` is `user[name]`. */
export type NestedFields<Value = Scalar> =
  Readonly<Record<string, Nested<Value> | undefined>> | Iterable<readonly [string, Nested<Value>]>;

/** One entry for each value, named as Express, Rails and PHP read them. */
export function nestedEntries(fields: unknown, noun: string): [string, unknown][] {
  const entries: [string, unknown][] = [];
  const parents = new Set<unknown>();

  function add(name: string, value: unknown): void {
    if (!isGroup(value)) return void entries.push([name, value]);
    if (parents.has(value)) throw new UsageError(`The ${noun} ${show(name)} holds itself.`);
    parents.add(value);
    // A list of plain values repeats its name, but only an index keeps the fields of an item together.
    const repeatsName = isArray(value) && !value.some(isGroup);
    for (const [key, member] of Object.entries(value)) {
      if (/[[\]]/.test(key)) {
        throw new UsageError(
          `The key ${show(key)} in the ${noun} ${show(name)} has a bracket, which would be read as nesting.`,
        );
      }
      if (member !== undefined || isArray(value)) {
        add(repeatsName ? name : `${name}[${key}]`, member);
      }
    }
    parents.delete(value);
  }

  for (const [name, value] of pairsOf(fields, noun)) if (value !== undefined) add(name, value);
  return entries;
}

function isGroup(value: unknown): value is object {
  return isArray(value) || isPlainObject(value);
}
