import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import {
  checkName,
  checkOptions,
  checkThat,
  isArray,
  isObject,
  UsageError,
} from '../../../core/index.js';
import type { Launch } from '../../../formats/process/index.js';

/** A server that speaks over its standard input and output. */
export interface McpCommand {
  command: string;
  args?: readonly string[];
  /** Added to the test's own environment. `undefined` removes a variable. */
  env?: Readonly<Record<string, string | undefined>>;
  /** Default: the test's own working directory. */
  cwd?: string;
}

export function readCommand(given: object): Launch {
  const isWord = (word: unknown): boolean => typeof word === 'string' && !word.includes('\0');
  checkOptions(given as McpCommand, {
    command: checkName,
    args: checkThat('a list of strings', (args) => isArray(args) && args.every(isWord)),
    cwd: checkThat(
      'a folder that exists',
      (cwd) =>
        isWord(cwd) && statSync(cwd as string, { throwIfNoEntry: false })?.isDirectory() === true,
    ),
    env(env, what) {
      const isValid =
        isObject(env) &&
        !isArray(env) &&
        Object.values(env).every((value) => value === undefined || isWord(value));
      // The values are not shown: they may be secrets.
      if (!isValid) throw new UsageError(`${what} must be an object whose values are strings.`);
    },
  });
  const { command, args = [], env = {}, cwd = '.' } = given as McpCommand;
  checkName(command, 'The command');
  return { command, args, env, cwd: resolve(cwd) };
}
