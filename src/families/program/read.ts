import {
  checkSize,
  isArray,
  isBytes,
  isObject,
  mustBe,
  plainSubject,
  toBuffer,
  UsageError,
} from '../../core/index.js';
import { notStarted } from '../../formats/process/index.js';
import { liveFolder } from './folder.js';
import { ownRun } from './run.js';
import type { Channel, Output, ProgramRun } from './types.js';

interface SpawnError {
  code?: string;
  path?: string;
}

/** The fields that `spawnSync` and execa put on their results and errors. */
interface Result extends Partial<Record<Channel, unknown>> {
  status?: number | null;
  exitCode?: number | null;
  signal?: string | null;
  error?: SpawnError;
  cause?: SpawnError;
  code?: string;
  escapedCommand?: string;
  cwd?: unknown;
  timedOut?: boolean;
  isCanceled?: boolean;
  isMaxBuffer?: boolean;
}

export function readRun(given: unknown): ProgramRun {
  const subject = plainSubject(given);
  const own = ownRun(subject);
  if (own) return own;
  if (!isResult(subject)) {
    throw mustBe('The subject', 'the result of run(), spawnSync() or execa()', subject);
  }
  return {
    command: subject.escapedCommand,
    exit: readExit(subject),
    stdout: readOutput(subject, 'stdout'),
    stderr: readOutput(subject, 'stderr'),
    folder: typeof subject.cwd === 'string' ? liveFolder(subject.cwd) : undefined,
  };
}

function isResult(subject: unknown): subject is Result {
  // A ChildProcess has the same fields, but may still be running.
  if (!isObject(subject) || typeof subject.kill === 'function') return false;
  if (typeof subject.escapedCommand === 'string') return true;
  const code = 'exitCode' in subject ? subject.exitCode : subject.status;
  return 'stdout' in subject && (code === null || typeof code === 'number');
}

function readExit(result: Result): ProgramRun['exit'] {
  const errorCode = result.error?.code ?? result.code;
  // These come first: a program that handles the signal can still exit with 0.
  if (result.timedOut || errorCode === 'ETIMEDOUT') return 'timed out and was killed';
  if (result.isMaxBuffer || errorCode === 'ENOBUFS') return 'wrote more than maxBuffer allows';
  if (result.isCanceled) return 'was cancelled';
  if (result.signal) return `was killed by ${result.signal}`;

  const exitCode = result.exitCode ?? result.status;
  if (typeof exitCode === 'number') return exitCode;
  const cause = result.error ?? result.cause;
  if (!cause) throw new UsageError('The result has neither an exit code nor a signal.');
  throw notStarted(cause.path ?? result.escapedCommand ?? '', cause);
}

function readOutput(result: Result, channel: Channel): Output | undefined {
  const value = result[channel];
  // execa's `lines` option.
  const isLines = isArray(value) && value.every((line) => typeof line === 'string');
  const data = isLines ? value.join('\n') : value;
  if (typeof data !== 'string' && !isBytes(data)) return undefined;

  const bytes = typeof data === 'string' ? Buffer.from(data) : toBuffer(data);
  checkSize(bytes.length, `The program's ${channel}`);
  return { bytes, isStripped: result.escapedCommand !== undefined };
}
