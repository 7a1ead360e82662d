import {
  callSite,
  formatNumber,
  isObject,
  isPlainObject,
  locate,
  onTestEnd,
} from '../../core/index.js';
import { capturedFolder, captureFiles, createFolder, removeFolder, writeFiles } from './folder.js';
import { readInputs, type Argument, type Inputs, type RunOptions } from './inputs.js';
import { startProgram, type Ending, type Started } from './process.js';
import { decode } from './text.js';
import type { Entry, ProgramRun } from './types.js';

export interface RunResult {
  /** As one would type it. */
  readonly command: string;
  /** `null` when a signal ended the program. */
  readonly exitCode: number | null;
  readonly signal: string | null;
  readonly timedOut: boolean;
  /** Decoded, with line ends as they were written. */
  readonly stdout: string;
  readonly stderr: string;
  /** Every regular file that the folder held at the end, by relative path. */
  readonly files: Record<string, Buffer>;
}

const PROGRAM_RUN = Symbol.for('expect-assertive.program-run');

/**
 * Runs a program, without a shell, in a new temporary folder that is removed afterwards. It
 * resolves whatever the exit code, and after a time-out. It is no sandbox.
 *
 * @example
 * const result = await run('sort', ['-o', 'out.txt', 'in.txt'], { files: { 'in.txt': 'b\na\n' } });
 * expect(result).toHaveOutputFiles({ 'out.txt': 'a\nb\n' });
 */
export function run(
  command: string,
  args?: readonly Argument[],
  options?: RunOptions,
): Promise<RunResult>;
export function run(command: string, options: RunOptions): Promise<RunResult>;
export async function run(
  command: string,
  args: readonly Argument[] | RunOptions = [],
  options?: RunOptions,
): Promise<RunResult> {
  const site = callSite(run);
  try {
    const hasNoArgs = isPlainObject(args) && options === undefined;
    return await runInFolder(
      hasNoArgs ? readInputs(command, [], args) : readInputs(command, args, options),
    );
  } catch (error) {
    throw locate(error, site);
  }
}

/** All that is known of a run, if the subject is what `run` resolved to. */
export function ownRun(subject: unknown): ProgramRun | undefined {
  return isObject(subject) ? (subject[PROGRAM_RUN] as ProgramRun | undefined) : undefined;
}

async function runInFolder(inputs: Inputs): Promise<RunResult> {
  const root = createFolder();
  let program: Started | undefined;
  const cleanUp = (): void => {
    program?.kill();
    removeFolder(root);
  };
  // The test's own time limit may come before ours.
  const callOff = onTestEnd(cleanUp);
  try {
    writeFiles(root, inputs);
    program = startProgram(inputs, root);
    const ending = await program.ended;
    // No child may still be writing while the files are read.
    program.kill();
    return toResult(inputs, ending, captureFiles(root, inputs.files));
  } finally {
    callOff();
    cleanUp();
  }
}

function toResult(inputs: Inputs, ending: Ending, entries: Map<string, Entry>): RunResult {
  const { exitCode, signal, timedOut, stdout, stderr } = ending;
  const programRun: ProgramRun = {
    command: inputs.commandLine,
    stdin: { bytes: inputs.stdin },
    exit: timedOut
      ? `timed out after ${formatNumber(inputs.timeout)} ms and was killed`
      : (exitCode ?? `was killed by ${signal}`),
    stdout: { bytes: stdout },
    stderr: { bytes: stderr },
    folder: capturedFolder(entries),
    leftChild: ending.leftChild,
  };
  const files = [...entries].filter(
    (pair): pair is [string, Buffer] => typeof pair[1] !== 'string',
  );
  const result: RunResult = {
    command: inputs.commandLine,
    exitCode,
    signal,
    timedOut,
    stdout: decode(stdout),
    stderr: decode(stderr),
    files: Object.fromEntries(files),
  };
  return Object.defineProperty(result, PROGRAM_RUN, { value: programRun });
}
