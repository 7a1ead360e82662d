import { isPlainObject } from './kinds.js';
import { show } from './message/show.js';
import { didYouMean } from './message/suggest.js';
import { mustBe, UsageError } from './usage-error.js';

/** Throws a usage error unless the value is acceptable. `what` opens the sentence. */
export type Check = (value: unknown, what: string) => void;

export function checkThat(wanted: string, accepts: (value: unknown) => boolean): Check {
  return (value, what) => {
    if (!accepts(value)) throw mustBe(what, wanted, value);
  };
}

export function checkOneOf(...choices: readonly unknown[]): Check {
  const wanted = `one of ${choices.map((choice) => show(choice)).join(', ')}`;
  return checkThat(wanted, (value) => choices.includes(value));
}

export const checkBoolean = checkThat('true or false', (value) => typeof value === 'boolean');
export const checkString = checkThat('a string', (value) => typeof value === 'string');
export const checkFunction = checkThat('a function', (value) => typeof value === 'function');
export const checkInteger = checkThat('a whole number', Number.isInteger);
export const checkPositive = checkThat(
  'a number above 0',
  (value) => typeof value === 'number' && value > 0,
);
export const checkName = checkThat(
  'a string that is not empty',
  (value) => typeof value === 'string' && value.trim() !== '',
);

/** Checks an optional options object. An option set to `undefined` counts as left out. */
export function checkOptions<Options extends object>(
  options: Options | undefined,
  checks: Record<keyof Options, Check>,
): void {
  if (options !== undefined) checkKeys(options, checks, 'option');
}

/**
 * Checks an object of expectations, such as `{ value, httpOnly }`. Here `undefined` is refused:
 * it is most often a misspelt variable, and skipping it would check less than the test says.
 */
export function checkSpec<Spec extends object>(
  spec: Spec,
  checks: Record<keyof Spec, Check>,
): void {
  checkKeys(spec, checks, 'key');
}

function checkKeys(given: unknown, checks: Record<string, Check>, noun: 'option' | 'key'): void {
  if (!isPlainObject(given)) {
    throw mustBe(noun === 'option' ? 'The options' : 'The expectation', 'an object', given);
  }
  const known = Object.keys(checks);
  for (const [key, value] of Object.entries(given)) {
    if (!known.includes(key)) {
      const advice = didYouMean(key, known) ?? `The ${noun}s are: ${known.join(', ')}.`;
      throw new UsageError(`Unknown ${noun} ${show(key)}. ${advice}`);
    }
    if (value === undefined && noun === 'option') continue;
    checks[key]?.(value, `The ${noun} ${show(key)}`);
  }
}
