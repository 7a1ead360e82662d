import { isArray, isSubjectError } from '../../../core/index.js';
import { parseJson } from '../../json/index.js';
import type { Outline } from './outline.js';
import type { Untyped } from './pairs.js';

const NUMBER = /^-?\d+(?:\.\d+)?(?:e[-+]?\d+)?$/i;

export interface Typing {
  /** In a form or a body, an object or a list may be written as JSON. */
  takesJson?: boolean;
  /** The text has been taken for a list of one already. */
  isItem?: boolean;
}

/** The value that texts stand for under a schema. What fits no type of it stays text, and fails. */
export function typed(
  value: Untyped,
  outline: Outline,
  { takesJson, isItem }: Typing = {},
): unknown {
  if (typeof value === 'string') {
    return outline.choose(readingsOf(value, outline, { takesJson, isItem }));
  }

  const isIndexed =
    !isArray(value) &&
    outline.types.has('array') &&
    [...value.keys()].every((key) => /^\d+$/.test(key));
  if (isArray(value) || isIndexed) {
    return [...value.values()].map((item, index) =>
      typed(item, outline.item(index), { takesJson }),
    );
  }
  return Object.fromEntries(
    [...value].map(([key, member]) => [key, typed(member, outline.property(key), { takesJson })]),
  );
}

function readingsOf(text: string, outline: Outline, { takesJson, isItem }: Typing): unknown[] {
  const { types } = outline;
  const readings: unknown[] = [];
  if (types.has('number') && NUMBER.test(text)) readings.push(numberIn(text));
  if (types.has('boolean') && (text === 'true' || text === 'false')) readings.push(text === 'true');

  const opening = /^\s*([[{])/.exec(text)?.[1];
  if (takesJson && opening && types.has(opening === '[' ? 'array' : 'object')) {
    readings.push(...asJson(text));
  }
  if (types.has('array') && !isItem) {
    readings.push([typed(text, outline.item(0), { takesJson, isItem: true })]);
  }
  if (types.has('string') || readings.length === 0) readings.push(text);
  if (outline.takesNull && (text === '' || text === 'null')) readings.push(null);
  return readings;
}

function numberIn(text: string): unknown {
  const value = Number(text);
  if (/^-?\d+$/.test(text) && !Number.isSafeInteger(value)) return BigInt(text);
  return Number.isFinite(value) ? value : text;
}

function asJson(text: string): unknown[] {
  try {
    return [parseJson(text, 'A field')];
  } catch (error) {
    if (isMalformed(error)) return [];
    throw error;
  }
}

/** What was sent is at fault, as opposed to being past one of our limits. */
export function isMalformed(error: unknown): error is Error {
  return isSubjectError(error) && !error.message.includes('\nRaise the limit with');
}
