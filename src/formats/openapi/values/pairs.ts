import { unescape } from 'node:querystring';
import { settings, tooDeep } from '../../../core/index.js';

/** A decoded name, and a value that is still encoded: an escaped comma separates nothing. */
export type Pair = readonly [name: string, value: string];

export type Decode = (text: string) => string;

/** Texts in the shape of a value, before a schema has said which of them are numbers. */
export type Untyped = string | readonly Untyped[] | Map<string, Untyped>;

/** A stray `%` is taken as written. */
export const decodePercent: Decode = (text) => unescape(text);
export const decodeForm: Decode = (text) => unescape(text.replaceAll('+', ' '));

export function pairsIn(
  text: string,
  separator: string | RegExp = '&',
  decode = decodeForm,
): Pair[] {
  return text
    .split(separator)
    .filter((pair) => pair !== '')
    .map((pair) => {
      const at = pair.indexOf('=');
      return at === -1 ? [decode(pair), ''] : [decode(pair.slice(0, at)), pair.slice(at + 1)];
    });
}

interface Leaf {
  keys: string[];
  text: string;
}

/** Repeated names make a list, and `user[name]` an object, unless `isLiteral` knows it as a name. */
export function nest(
  pairs: readonly Pair[],
  decode: Decode,
  isLiteral: (name: string) => boolean,
): Map<string, Untyped> {
  const leaves = pairs.map(([name, value]) => {
    const start = name.indexOf('[');
    const isNested = start > 0 && name.endsWith(']') && !isLiteral(name);
    const keys = isNested
      ? [name.slice(0, start), ...name.slice(start + 1, -1).split('][')]
      : [name];
    if (keys.length > settings().maxDepth) throw tooDeep('A field');
    return { keys, text: decode(value) };
  });
  return membersAt(leaves, 0);
}

function membersAt(leaves: Leaf[], depth: number): Map<string, Untyped> {
  const groups = new Map<string, Leaf[]>();
  for (const leaf of leaves) {
    const key = leaf.keys[depth] as string;
    if (!groups.get(key)?.push(leaf)) groups.set(key, [leaf]);
  }
  return new Map([...groups].map(([key, group]) => [key, valueAt(group, depth + 1)]));
}

function valueAt(leaves: Leaf[], depth: number): Untyped {
  const values: Untyped[] = leaves
    .filter(({ keys }) => keys.length === depth)
    .map(({ text }) => text);
  const deeper = leaves.filter(({ keys }) => keys.length > depth);
  if (deeper.length > 0) {
    const members = membersAt(deeper, depth);
    const appended = members.size === 1 ? members.get('') : undefined;
    values.push(appended === undefined ? members : [appended].flat());
  }
  return values.length === 1 ? (values[0] as Untyped) : values;
}
