import {
  checkValue,
  isArray,
  isAsymmetric,
  isNumeric,
  isObject,
  isPattern,
  mustBe,
  UsageError,
  type MatchesValue,
} from '../../core/index.js';
import { convertToJson } from './as-sent.js';
import { formatPath } from './path.js';
import { copyJson, isUnsafeNumber } from './value.js';

export type Matches = (received: unknown, expected: unknown) => boolean;

/** From here on JSON is written with an exponent, so no digits were sent that could be lost. */
const SMALLEST_WITH_EXPONENT = 1e21;

/** An expected value as JSON would carry it, so that a `Date` is its ISO string. Patterns stay. */
export function expectedJson(value: unknown): unknown {
  checkValue(value, 'The expected value');
  return convertToJson(value, 'The expected value', isKept);
}

/** The same for a fragment, where a dropped `undefined` would leave its key unchecked. */
export function expectedFragment(fragment: unknown): unknown {
  return convertToJson(fragment, 'The fragment', (part, keys) => {
    if (part !== undefined) return isKept(part);
    throw new UsageError(
      `The fragment has undefined at ${formatPath(keys)}.\n` +
        'To check that a key is absent, use .not.toHaveJsonPath().',
    );
  });
}

/** Many applications give `BigInt` a `toJSON`, which must not turn an expected one into text. */
function isKept(part: unknown): boolean {
  return isPattern(part) || typeof part === 'bigint';
}

/** The runner's equality, with JSON's idea of numbers. */
export function jsonEquality(matchesValue: MatchesValue, isRounded = false): Matches {
  const testers = [(a: unknown, b: unknown) => compareNumbers(a, b, isRounded)];
  return (received, expected) => {
    // A predicate may sort or change what it is given, and later assertions share the original.
    const own = isObject(received) && holdsPattern(expected) ? copyJson(received) : received;
    return matchesValue(own, expected, testers);
  };
}

function holdsPattern(value: unknown): boolean {
  return isPattern(value) || (isObject(value) && Object.values(value).some(holdsPattern));
}

function compareNumbers(a: unknown, b: unknown, isRounded: boolean): true | undefined {
  if (!isNumeric(a) || !isNumeric(b) || Number(a) !== Number(b)) return undefined;
  if (!isUnsafeNumber(Number(a))) return true;
  if (typeof a === 'bigint' && typeof b === 'bigint') return undefined;

  if (typeof a === 'bigint') throw roundedExpectation(Number(b), a);
  const mayHaveLostDigits = isRounded && Math.abs(a) < SMALLEST_WITH_EXPONENT;
  if (typeof b === 'bigint' || mayHaveLostDigits) throw roundedData(a);
  return true;
}

function roundedExpectation(expected: number, received: bigint): UsageError {
  return new UsageError(
    `The expected number ${expected} is past 2^53, where JavaScript rounds what you write, ` +
      `so it cannot be compared with the integer ${received}.\n` +
      'Write it as a bigint, with an n after its digits.',
  );
}

function roundedData(received: number): UsageError {
  return new UsageError(
    `The received number ${received} is past 2^53 and has been parsed already, ` +
      'so its last digits may be lost.\n' +
      "Assert on the JSON text or on a response that keeps it. For axios, pass { responseType: 'text' }.",
  );
}

/** Otherwise `.not.toHaveJsonPath('users.*.role', 'admin')` would pass whatever the roles are. */
export function checkCanMatchList(expected: unknown): void {
  if (isArray(expected) || isAsymmetric(expected) || typeof expected === 'function') return;
  const advice =
    'For one match among them, use expect.arrayContaining([value]); for all, json(subject, path).each().';
  throw mustBe('The path gives the list of its matches, so the value', 'a list', expected, advice);
}
