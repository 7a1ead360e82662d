import {
  checkThat,
  checkValue,
  isArray,
  isAsymmetric,
  isPlainObject,
  matchesText,
  mustBe,
  show,
  type Check,
  type MatchesValue,
  type Text,
} from '../../../core/index.js';
import { fieldAt } from '../reply/messages.js';

/** One name or several. An empty list would check nothing. */
export type Names = string | readonly string[];

export const checkNames = checkThat('a name or a list of one or more names', (value) => {
  const names = isArray(value) ? value : [value];
  return names.length > 0 && names.every((name) => typeof name === 'string' && name !== '');
});

export function namesIn(names: Names = []): readonly string[] {
  return typeof names === 'string' ? [names] : names;
}

export const checkNotEmpty: Check = (value, what) => {
  const entries = isPlainObject(value) ? Object.entries(value) : [];
  if (entries.length === 0) throw mustBe(what, 'an object with at least one key', value);
  for (const [key, member] of entries) checkValue(member, `The key ${show(key)}`);
};

export const checkPart: Check = (value, what) => {
  if (!isAsymmetric(value) && typeof value !== 'function') checkNotEmpty(value, what);
};

export function difference(label: string, expected: unknown, received: unknown): string {
  const state = received === undefined ? 'is not set' : `is ${show(received)}`;
  return `${label} should be ${show(expected)}, but ${state}`;
}

export function textDifferences(
  label: string,
  expected: Text | undefined,
  received: unknown,
): string[] {
  if (expected === undefined) return [];
  const fits = typeof received === 'string' && matchesText(received, expected);
  return fits ? [] : [difference(label, expected, received)];
}

/** As in `toMatchObject`: an object may have more keys than the expected one, at any depth. */
export function partDifferences(
  label: string,
  expected: unknown,
  received: unknown,
  matches: MatchesValue,
): string[] {
  if (expected === undefined) return [];
  if (isPlainObject(expected) && isPlainObject(received)) {
    return Object.entries(expected).flatMap(([key, part]) => {
      checkValue(part, `The key ${show(key)}`);
      return partDifferences(`${label}.${key}`, part, fieldAt(received, key), matches);
    });
  }
  const fits = received !== undefined && matches(received, expected);
  return fits ? [] : [difference(label, expected, received)];
}

/** The candidate with the fewest differences, the earliest of equals. */
export function closest<Candidate extends { differences: readonly string[] }>(
  candidates: readonly Candidate[],
): Candidate | undefined {
  return candidates.reduce<Candidate | undefined>(
    (best, next) => (best && best.differences.length <= next.differences.length ? best : next),
    undefined,
  );
}
