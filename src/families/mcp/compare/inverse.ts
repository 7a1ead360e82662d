import { isInverse, isPlainObject, sampleOf } from '../../../core/index.js';

// Jest's `equals` knows an asymmetric matcher by its mark.
const ANYTHING = {
  $$typeof: Symbol.for('jest.asymmetricMatcher'),
  asymmetricMatch: (): boolean => true,
};

/** Whether an expectation says what must not be there, as a whole or in one of its keys. */
export function hasInverse(expected: unknown): boolean {
  return (
    isInverse(expected) || (isPlainObject(expected) && Object.values(expected).some(hasInverse))
  );
}

function withoutInverses(expected: unknown): unknown {
  // Its sample tells whether it is about a whole block or about its text.
  if (isInverse(expected)) return { ...ANYTHING, sample: sampleOf(expected) };
  if (!isPlainObject(expected)) return expected;
  const entries = Object.entries(expected).map(([key, part]) => [key, withoutInverses(part)]);
  return Object.fromEntries(entries);
}

/**
 * `matchesAmong` for expectations with several keys: one candidate must fit, but an inverse matcher
 * must hold for all those that the other keys pick. Returns the first for which it does not.
 */
export function findOffender<Candidate, Expected>(
  candidates: readonly Candidate[],
  expected: Expected,
  fits: (candidate: Candidate, expected: Expected) => boolean,
): Candidate | undefined {
  if (!hasInverse(expected)) return undefined;
  const picks = withoutInverses(expected) as Expected;
  return candidates.find((candidate) => fits(candidate, picks) && !fits(candidate, expected));
}
