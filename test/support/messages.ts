import { stripVTControlCharacters } from 'node:util';
import { expect } from 'vitest';

/** Runs `assertion` and returns what it threw; a promise of that if the assertion had to wait. */
function thrownBy(assertion, read) {
  const passed = () => {
    throw new Error('The assertion was expected to throw, but it passed.');
  };
  let outcome;
  try {
    outcome = assertion();
  } catch (error) {
    return read(error);
  }
  return typeof outcome?.then === 'function' ? outcome.then(passed, read) : passed();
}

/** The message of an assertion that fails, as opposed to one that is misused. */
export function failure(assertion) {
  return thrownBy(assertion, (error) => {
    if (['UsageError', 'TypeError', 'RangeError', 'ReferenceError'].includes(error.name)) {
      throw error;
    }
    return stripVTControlCharacters(error.message);
  });
}

/** The message of a usage error. */
export function usageError(assertion) {
  return thrownBy(assertion, (error) => {
    if (error.name !== 'UsageError') throw error;
    return stripVTControlCharacters(error.message);
  });
}

/** The message of a matcher that is misused, which it must throw with and without `.not`. */
export function misuse(subject, matcher, ...args) {
  const negated = usageError(() => expect(subject).not[matcher](...args));
  const plain = () => usageError(() => expect(subject)[matcher](...args));
  return typeof negated === 'string' ? plain() : negated.then(plain);
}
