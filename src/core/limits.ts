import { isError } from './kinds.js';
import { formatBytes, formatNumber } from './message/words.js';
import { realTimers } from './runner/connect.js';
import { settings } from './settings.js';
import { SubjectError, type UsageError } from './usage-error.js';

const LONGEST_TIMER = 2 ** 31 - 1;

function pastLimit(cause: string, setting: string): UsageError {
  return new SubjectError(`${cause}\nRaise the limit with configure({ ${setting} }).`);
}

export function tooLarge(what: string): UsageError {
  const limit = formatBytes(settings().maxBodyBytes);
  return pastLimit(`${what} is larger than the limit of ${limit}.`, 'maxBodyBytes');
}

export function tooDeep(what: string): UsageError {
  const limit = formatNumber(settings().maxDepth);
  return pastLimit(`${what} is nested deeper than the limit of ${limit} levels.`, 'maxDepth');
}

export function tooSlow(what: string): UsageError {
  const limit = formatNumber(settings().timeout);
  return pastLimit(`${what} did not end within the limit of ${limit} ms.`, 'timeout');
}

export function isStackOverflow(error: unknown): error is Error {
  return isError(error) && error.name === 'RangeError' && error.message.includes('call stack');
}

/** For a `maxDepth` that was raised beyond what recursion can follow. */
export function pastStack(): UsageError {
  return new SubjectError("The input is nested deeper than Node's call stack can follow.");
}

export function checkSize(bytes: number, what: string): void {
  if (bytes > settings().maxBodyBytes) throw tooLarge(what);
}

/** A timer that fake timers do not stop. Returns the function that cancels it. */
export function startTimer(milliseconds: number, onTime: () => void): () => void {
  const timer = realTimers.setTimeout(onTime, Math.min(milliseconds, LONGEST_TIMER));
  return () => realTimers.clearTimeout(timer);
}

/** Rejects with `tooSlow(what)` at the time limit. Stopping the work is the caller's job. */
export function withinTimeout<Result>(work: PromiseLike<Result>, what: string): Promise<Result> {
  return new Promise((resolve, reject) => {
    const cancel = startTimer(settings().timeout, () => reject(tooSlow(what)));
    void Promise.resolve(work).then(resolve, reject).finally(cancel);
  });
}

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => startTimer(milliseconds, resolve));
}
