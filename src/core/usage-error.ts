import { isError } from './kinds.js';
import { show } from './message/show.js';

/** The question could not be answered, so it is thrown with and without `.not`. */
export class UsageError extends Error {
  override name = 'UsageError';
}

export function isUsageError(error: unknown): error is UsageError {
  return isError(error) && error.name === 'UsageError';
}

/** "The header name must be a string, but it is 12." */
export function mustBe(what: string, wanted: string, value: unknown, advice?: string): UsageError {
  const cause = `${what} must be ${wanted}, but it is ${show(value)}.`;
  return new UsageError(advice ? `${cause}\n${advice}` : cause);
}
