import { resolve } from 'node:path';
import {
  checkName,
  checkOptions,
  checkPositive,
  checkThat,
  isArray,
  isPlainObject,
  mustBe,
  settings,
  show,
  UsageError,
} from '../../core/index.js';
import { commandLine, quote } from '../../formats/process/index.js';
import { bytesOf, isData, isFileContent, type Data, type FileContent } from './from-file.js';
import { checkFiles, normalPath } from './paths.js';
import { decode } from './text.js';

export type Argument = string | FileContent;

export interface RunOptions {
  /** Without it, the program reads an empty input. */
  stdin?: Data;
  /** What the program's folder holds when it starts, by relative path. */
  files?: Record<string, Data>;
  /** Added to the test's own environment. `undefined` removes a variable. */
  env?: Record<string, Argument | undefined>;
  /** In milliseconds. Default: the `timeout` of `configure`, which is 10,000. */
  timeout?: number;
}

/** The arguments of `run`, checked and made plain. */
export interface Inputs {
  /** As one would type it. */
  commandLine: string;
  /** A name to look up in `PATH`, an absolute path, or the path of one of `files`. */
  command: string;
  args: string[];
  stdin: Buffer;
  files: Map<string, Buffer>;
  env: Record<string, string | undefined>;
  timeout: number;
}

const checkData = checkThat('a string, bytes or fromFile(path)', isData);

export function readInputs(command: string, args: unknown, options: RunOptions = {}): Inputs {
  checkName(command, 'The command');
  if (!isArray(args)) throw mustBe('The arguments', 'an array', args);
  checkOptions(options, {
    stdin: checkData,
    files: (files, what) => checkFiles(files, what, checkData),
    env: checkThat('an object', (env) => env === process.env || isPlainObject(env)),
    timeout: checkPositive,
  });

  const { stdin = '', env = {}, timeout = settings().timeout } = options;
  const words = Array.from(args, (arg, index) => toWord(arg, `Argument ${index + 1}`));
  const redirect = isFileContent(stdin) ? ` < ${quote(stdin.path)}` : '';
  const files = new Map(
    Object.entries(options.files ?? {}).map(([path, data]) => [normalPath(path), bytesOf(data)]),
  );
  return {
    commandLine: commandLine([command, ...words]) + redirect,
    command: locateCommand(toWord(command, 'The command'), files),
    args: words,
    stdin: bytesOf(stdin),
    files,
    env: environment(env),
    timeout,
  };
}

/** The program starts in a new folder, where a path from the project would lead nowhere. */
function locateCommand(command: string, files: Map<string, Buffer>): string {
  const isPath = /[/\\]/.test(command);
  return isPath && !files.has(normalPath(command)) ? resolve(command) : command;
}

function environment(given: NonNullable<RunOptions['env']>): Inputs['env'] {
  const added = Object.entries(given).map(([name, value]) => [
    name,
    value === undefined ? undefined : toWord(value, `The variable ${show(name)}`),
  ]);
  return Object.fromEntries(added) as Inputs['env'];
}

/** The value is never shown: it may be a secret. */
function toWord(value: unknown, what: string): string {
  const word = isFileContent(value) ? decode(bytesOf(value)) : value;
  if (typeof word !== 'string') {
    throw new UsageError(`${what} must be a string or fromFile(path), not of type ${typeof word}.`);
  }
  if (word.includes('\0')) throw new UsageError(`${what} cannot hold a NUL character.`);
  return word;
}
