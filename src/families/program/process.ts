import {
  spawn,
  spawnSync,
  type ChildProcess,
  type ChildProcessWithoutNullStreams,
} from 'node:child_process';
import type { Readable } from 'node:stream';
import { messageOf, settings, show, startTimer, tooLarge, UsageError } from '../../core/index.js';
import type { Inputs } from './inputs.js';
import type { Channel } from './types.js';

export interface Ending extends Record<Channel, Buffer> {
  exitCode: number | null;
  signal: string | null;
  timedOut: boolean;
}

export interface Started {
  ended: Promise<Ending>;
  /** Ends the program and its children. */
  kill: () => void;
}

const IS_WINDOWS = process.platform === 'win32';
/** How long children that outlive the program may go on writing, in milliseconds. */
const GRACE = 250;

export function startProgram(inputs: Inputs, cwd: string): Started {
  const { command, stdin, timeout } = inputs;
  const child = spawnGroup(inputs, cwd);
  const kill = (): void => killGroup(child);

  const ended = new Promise<Ending>((resolve, reject) => {
    child.on('error', (error) => reject(notStarted(command, error)));
    if (child.pid === undefined) return;

    let refusal: UsageError | undefined;
    const capture = (channel: Channel): (() => Buffer) =>
      collect(child[channel], () => {
        refusal ??= tooLarge(`The program's ${channel}`);
        kill();
      });
    const [stdout, stderr] = [capture('stdout'), capture('stderr')];
    // A program need not read its input.
    child.stdin.on('error', () => undefined).end(stdin);

    let timedOut = false;
    let cancelTimer = startTimer(timeout, () => {
      timedOut = true;
      kill();
    });
    child.on('exit', () => {
      cancelTimer();
      cancelTimer = releasePipes(child);
    });
    child.on('close', (exitCode, signal) => {
      cancelTimer();
      if (refusal) reject(refusal);
      else resolve({ exitCode, signal, timedOut, stdout: stdout(), stderr: stderr() });
    });
  });
  return { ended, kill };
}

/** Detached, the program leads a process group, so one signal reaches all that it starts. */
function spawnGroup({ command, args, env }: Inputs, cwd: string): ChildProcessWithoutNullStreams {
  try {
    return spawn(command, args, { cwd, env: { ...env, PWD: cwd }, detached: !IS_WINDOWS });
  } catch (error) {
    throw notStarted(command, error);
  }
}

export function notStarted(command: string, cause: unknown): UsageError {
  const { code } = cause as { code?: string };
  const reasons: Record<string, string> = {
    ENOENT: /\s/.test(command)
      ? 'It was not found. There is no shell: pass its arguments as an array.'
      : 'It was not found, or the interpreter on its #! line was not.',
    EACCES: 'It is not an executable file.',
  };
  const reason = reasons[code ?? ''] ?? messageOf(cause);
  return new UsageError(`The program ${show(command)} did not start.\n${reason}`);
}

/** Returns the function that gives what was read. */
function collect(stream: Readable, onOverflow: () => void): () => Buffer {
  const chunks: Buffer[] = [];
  let room = settings().maxBodyBytes;
  stream.on('data', (chunk: Buffer) => {
    room -= chunk.length;
    if (room >= 0) chunks.push(chunk);
    else onOverflow();
  });
  return () => Buffer.concat(chunks);
}

/**
 * The pipes stay open while a child of the program holds them. Such children are killed, and one
 * that has left the process group is no longer listened to. Returns the function that calls it off.
 */
function releasePipes(child: ChildProcess): () => void {
  let cancel = startTimer(GRACE, () => {
    killGroup(child);
    cancel = startTimer(GRACE, () => child.stdio.forEach((pipe) => pipe?.destroy()));
  });
  return () => cancel();
}

function killGroup({ pid, exitCode }: ChildProcess): void {
  if (pid === undefined) return;
  try {
    if (!IS_WINDOWS) process.kill(-pid, 'SIGKILL');
    else if (exitCode === null) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
  } catch {
    // Nothing is left of the group.
  }
}
