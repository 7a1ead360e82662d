import type { Context, Script } from 'node:vm';
import { isObject, settings, tooSlow } from '../../core/index.js';

const LONGEST_TIMEOUT = 2 ** 31 - 1;

let sandbox: { context: Context; script: Script } | undefined;

/** Stops synchronous work at the time limit. No timer can interrupt a regular expression. */
export function runWithinTimeout<Result>(work: () => Result, what: string): Result {
  const vm = process.getBuiltinModule('node:vm');
  const { context, script } = (sandbox ??= {
    context: vm.createContext(),
    script: new vm.Script('work()'),
  });
  context.work = work;
  try {
    const timeout = Math.min(Math.ceil(settings().timeout), LONGEST_TIMEOUT);
    return script.runInContext(context, { timeout, displayErrors: false }) as Result;
  } catch (error) {
    throw isObject(error) && error.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? tooSlow(what) : error;
  } finally {
    context.work = undefined;
  }
}
