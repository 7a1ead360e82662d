import { checkOptions, checkThat } from './arguments.js';
import { isPlainObject } from './kinds.js';
import { formatNumber, plural } from './message/words.js';
import { mustBe } from './usage-error.js';

/** An exact number, or a range that includes its ends. */
export type Count = number | { min?: number; max?: number };

const isAmount = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;
const checkAmount = checkThat('a whole number, 0 or more', isAmount);

export function checkCount(count: unknown, what: string): void {
  if (isAmount(count)) return;
  if (!isPlainObject(count)) {
    throw mustBe(what, 'a whole number, 0 or more, or { min, max }', count);
  }

  const range: Exclude<Count, number> = count;
  checkOptions(range, { min: checkAmount, max: checkAmount });
  if (range.min === undefined && range.max === undefined) {
    throw mustBe(what, 'a range with min, max or both', count);
  }
  if ((range.min ?? 0) > (range.max ?? Infinity)) {
    throw mustBe(what, 'a range whose min is not above its max', count);
  }
}

export function matchesCount(received: number, count: Count): boolean {
  if (typeof count === 'number') return received === count;
  return received >= (count.min ?? 0) && received <= (count.max ?? Infinity);
}

/** The answer to a question about a count, to spread into a verdict. */
export function answerCount(
  received: number,
  count: Count,
): { pass: boolean; restsOnAbsence: boolean } {
  const { min = 0, max = Infinity } =
    typeof count === 'number' ? { min: count, max: count } : count;
  const pass = matchesCount(received, count);
  return { pass, restsOnAbsence: pass ? max !== Infinity : received < min };
}

/** "3 rows", "at least 1 row", "2 to 5 rows". */
export function describeCount(count: Count, noun: string, nouns?: string): string {
  if (typeof count === 'number') return plural(count, noun, nouns);
  const { min, max } = count;
  if (max === undefined) return `at least ${plural(min ?? 0, noun, nouns)}`;
  if (min === undefined) return `at most ${plural(max, noun, nouns)}`;
  return `${formatNumber(min)} to ${plural(max, noun, nouns)}`;
}
