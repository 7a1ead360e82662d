import { isError, isObject } from './kinds.js';
import { sharedState } from './shared-state.js';

/** Where the user called us: the runner draws its code frame from the top of this stack. */
export interface CallSite {
  stack?: string;
}

const located = sharedState('located-errors', () => new WeakSet<object>());

/** The stack above the running call of `entry`. */
export function callSite(entry: (...args: never[]) => unknown): CallSite {
  const site: CallSite = {};
  Error.captureStackTrace(site, entry);
  return site;
}

/** Points an error at the user's line, unless it already points at one. */
export function locate<Thrown>(error: Thrown, site: CallSite): Thrown {
  if (!isError(error) || located.has(error)) return error;
  located.add(error);
  error.stack = `${error.name}: ${error.message}\n${framesOf(site.stack)}`;
  return error;
}

export function isLocated(error: object): boolean {
  return located.has(error);
}

/** Changes a message in both places where runners read it. */
export function reword(error: Error, message: string): void {
  const frames = framesOf(error.stack?.replace(error.message, ''));
  error.message = message;
  error.stack = `${error.name}: ${message}\n${frames}`;
}

/** What a user's callback throws already points at the right line. */
export function keepLocation(error: unknown): never {
  if (isObject(error)) located.add(error);
  throw error;
}

export function runUserCode<Result>(code: () => Result): Result {
  try {
    return code();
  } catch (error) {
    return keepLocation(error);
  }
}

/**
 * Bun draws its code frame where an error was thrown, whatever its stack says. After
 * `return throwInCaller(error)` that is the caller, as Bun's engine drops the frame of a tail call.
 */
export function throwInCaller(error: unknown): never {
  const finished = (function* () {})();
  return finished.throw(error) as never;
}

function framesOf(stack = ''): string {
  return stack
    .split('\n')
    .filter((line) => /^\s+at /.test(line))
    .join('\n');
}
