import { isArray, isObject, settings, tooDeep } from '../core/index.js';
import { invalidJson, parseExactly } from './tokens/index.js';
import { isUnsafeNumber, type Json } from './value.js';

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
  return survey(value, what).hasUnsafeNumber ? (parseExactly(text, what) as Json) : value;
}

/**
 * Checks the depth and looks for numbers that may have been rounded. One pass over the result is
 * far cheaper than one over the text, and going level by level needs no recursion.
 */
function survey(root: Json, what: string): { hasUnsafeNumber: boolean } {
  const { maxDepth } = settings();
  let hasUnsafeNumber = false;
  let next: object[] = [];
  const note = (value: unknown): void => {
    if (isObject(value)) next.push(value);
    else if (isUnsafeNumber(value)) hasUnsafeNumber = true;
  };

  note(root);
  for (let depth = 1; next.length > 0; depth++) {
    if (depth > maxDepth) throw tooDeep(what);
    const level = next;
    next = [];
    for (const container of level) {
      if (isArray(container)) container.forEach(note);
      else for (const key in container) note(container[key as keyof object]);
    }
  }
  return { hasUnsafeNumber };
}
