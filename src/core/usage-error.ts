import { isError } from './kinds.js';
import { show } from './message/show.js';

/** The question could not be answered, so it is thrown with and without `.not`. */
export class UsageError extends Error {
  override name = 'UsageError';
}

export function isUsageError(error: unknown): error is UsageError {
  return isError(error) && error.name === 'UsageError';
}

/**
 * A usage error that the test's author could not have prevented: what the subject holds is
 * malformed or past a limit. A checklist grades it as a failure, where it throws the others.
 */
export class SubjectError extends UsageError {
  readonly isAboutSubject = true;
}

export function isSubjectError(error: unknown): error is SubjectError {
  return isUsageError(error) && 'isAboutSubject' in error;
}

/** "The header name must be a string, but it is 12." */
export function mustBe(what: string, wanted: string, value: unknown, advice?: string): UsageError {
  const cause = `${what} must be ${wanted}, but it is ${show(value)}.`;
  return new UsageError(advice ? `${cause}\n${advice}` : cause);
}
