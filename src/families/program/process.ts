import type { ChildProcess } from 'node:child_process';
import type { Readable } from 'node:stream';
import { settings, startTimer, tooLarge, type UsageError } from '../../core/index.js';
import { killGroup, notStarted, spawnGroup } from '../../formats/process/index.js';
import type { Inputs } from './inputs.js';
import type { Channel } from './types.js';

export interface Ending extends Record<Channel, Buffer> {
  exitCode: number | null;
  signal: string | null;
  timedOut: boolean;
  /** A child of the program still held its output, and had to be killed. */
  leftChild: boolean;
}

export interface Started {
  ended: Promise<Ending>;
  /** Ends the program and its children. */
  kill: () => void;
}

/** How long children that outlive the program may go on writing, in milliseconds. */
const GRACE = 250;

export function startProgram(inputs: Inputs, cwd: string): Started {
  const { command, stdin, timeout } = inputs;
  const child = spawnGroup({ ...inputs, cwd });
  const kill = (): void => void killGroup(child);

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
    let leftChild = false;
    let cancelTimer = startTimer(timeout, () => {
      timedOut = true;
      kill();
    });
    child.on('exit', () => {
      cancelTimer();
      cancelTimer = releasePipes(child, () => (leftChild = true));
    });
    child.on('close', (exitCode, signal) => {
      cancelTimer();
      if (refusal) reject(refusal);
      else resolve({ exitCode, signal, timedOut, leftChild, stdout: stdout(), stderr: stderr() });
    });
  });
  return { ended, kill };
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
function releasePipes(child: ChildProcess, onKill: () => void): () => void {
  let cancel = startTimer(GRACE, () => {
    // On a busy machine the pipes may only be unread, so it takes a process to count.
    if (killGroup(child)) onKill();
    cancel = startTimer(GRACE, () => child.stdio.forEach((pipe) => pipe?.destroy()));
  });
  return () => cancel();
}
