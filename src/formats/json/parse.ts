import { settings, tooDeep } from '../../core/index.js';
import { invalidJson, quoteBigIntegers } from './tokens/index.js';
import { copyJson, isUnsafeNumber, type Json } from './value.js';

/**
 * Parses JSON text, keeping integers past 2^53 as bigints. `what` opens the sentence of a usage
 * error, as in "The body".
 */
export function parseJson(text: string, what: string): Json {
  let value: Json;
  try {
    value = JSON.parse(text) as Json;
  } catch {
    throw invalidJson(text, what);
  }
  return holdsUnsafeNumber(value, settings().maxDepth, what)
    ? (parseExactly(text, what) as Json)
    : value;
}

function parseExactly(text: string, what: string): unknown {
  const { quoted, prefix } = quoteBigIntegers(text, what);
  return copyJson(JSON.parse(quoted), (leaf) =>
    typeof leaf === 'string' && leaf.startsWith(prefix) ? BigInt(leaf.slice(prefix.length)) : leaf,
  );
}

/**
 * Looks for numbers that may have been rounded, and checks the depth on the way: one pass over the
 * result is far cheaper than one over the text. It allocates nothing and calls nothing in another
 * chunk, as either would make it cost half as much as the parse.
 */
function holdsUnsafeNumber(value: unknown, levelsLeft: number, what: string): boolean {
  if (typeof value !== 'object' || value === null) return isUnsafeNumber(value);
  if (levelsLeft < 1) throw tooDeep(what);

  let isFound = false;
  if (Array.isArray(value)) {
    for (const item of value) {
      if (holdsUnsafeNumber(item, levelsLeft - 1, what)) isFound = true;
    }
  } else {
    for (const key in value) {
      if (holdsUnsafeNumber(value[key as keyof object], levelsLeft - 1, what)) isFound = true;
    }
  }
  return isFound;
}

/** The object or array that a string holds as JSON text, if it does. */
export function embeddedJson(value: unknown): unknown {
  if (typeof value !== 'string' || !/^\s*[[{]/.test(value)) return undefined;
  try {
    return JSON.parse(value);
  } catch {
    return undefined;
  }
}
