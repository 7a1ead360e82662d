import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import type { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { stripVTControlCharacters } from 'node:util';
import { clip, indent, settings, tooLarge, unlessVerbose } from '../../../core/index.js';
import {
  commandLine,
  killGroup,
  notStarted,
  spawnGroup,
  type Launch,
} from '../../../formats/process/index.js';
import { withoutToken } from '../reply/redact.js';
import type { Peer, Receiver } from './channel.js';
import { atMost } from './transport.js';

/** How long a server gets for each step of ending, in milliseconds. */
const GRACE = 500;
const KEPT_OF_LOG = 64 * 1024;
const SHOWN_LINES = 15;
const SECRET_NAME = /token|key|secret|passw|credential/i;
const SHORTEST_SECRET = 4;
const NEWLINE = 0x0a;

const running = new Set<() => void>();
const killAll = (): void => running.forEach((kill) => kill());

export function overStdio(launch: Launch): Peer & { hasQuit(): boolean } {
  let child: ChildProcessWithoutNullStreams | undefined;
  let exited: Promise<unknown> = Promise.resolve();
  let hasQuit = false;
  let stderr = '';
  const mask = (text: string): string => withoutSecrets(text, launch.env);

  function kill(): void {
    running.delete(kill);
    if (running.size === 0) process.off('exit', killAll);
    if (child) killGroup(child);
    // Once it is gone, its process id may be given to another.
    child = undefined;
  }

  return {
    name: `$ ${mask(commandLine([launch.command, ...launch.args]))}`,
    async start(receiver) {
      const started = (child = spawnGroup(launch));
      await once(started, 'spawn').catch((error: unknown) => {
        throw notStarted(launch.command, error);
      });
      // Without a setup entry nothing says that a test has ended.
      if (running.size === 0) process.on('exit', killAll);
      running.add(kill);
      // In Bun, not every pipe is a socket.
      for (const handle of [started, ...started.stdio]) (handle as Partial<Socket>)?.unref?.();

      // A server that has gone is reported by its exit.
      started.stdin.on('error', () => undefined);
      started.stderr.setEncoding('utf8').on('data', (text: string) => {
        stderr = (stderr + text).slice(-KEPT_OF_LOG);
      });
      readLines(started.stdout, receiver, kill);
      const drained = once(started, 'close');
      exited = once(started, 'exit').then(async ([code, signal]) => {
        hasQuit = child !== undefined;
        // Its children may hold the pipes open.
        kill();
        await atMost(GRACE, drained);
        receiver.end(
          `The server ${signal ? `was killed by ${signal}` : `exited with code ${code}`}.`,
        );
        return true;
      });
    },
    write: (message) => void child?.stdin.write(`${message}\n`),
    /** In the order that the specification gives. */
    async close() {
      const steps = [() => child?.stdin.end(), () => child && killGroup(child, 'SIGTERM'), kill];
      for (const step of steps) {
        step();
        if (await atMost(GRACE, exited)) return;
      }
    },
    kill,
    hasQuit: () => hasQuit,
    describeStray: (line, fault) =>
      [
        'The server wrote a line to standard output that is no message:',
        indent(clip(mask(line), 160)),
        fault === undefined
          ? 'Only messages may go there. Log to standard error, as console.error does.'
          : mask(fault),
      ].join('\n'),
    log: () => describeLog(mask(stderr)),
  };
}

function readLines(stdout: Readable, receiver: Receiver, onOverflow: () => void): void {
  let parts: Buffer[] = [];
  let size = 0;
  const flush = (): void => {
    const line = Buffer.concat(parts).toString();
    [parts, size] = [[], 0];
    receiver.receive(line.replace(/\r$/, ''));
  };

  stdout.on('end', flush).on('data', (chunk: Buffer) => {
    let rest = chunk;
    for (let end = rest.indexOf(NEWLINE); end !== -1; end = rest.indexOf(NEWLINE)) {
      parts.push(rest.subarray(0, end));
      rest = rest.subarray(end + 1);
      flush();
    }
    parts.push(rest);
    size += rest.length;
    if (size <= settings().maxBodyBytes) return;
    receiver.end(tooLarge('A line on standard output').message);
    stdout.destroy();
    onOverflow();
  });
}

/** The end of the log, where the cause of a crash is, without Node's own stack frames. */
function describeLog(stderr: string): string | undefined {
  const lines = stripVTControlCharacters(stderr)
    .split(/\r?\n/)
    .filter((line) => line.trim() !== '' && !/^\s+at .*\bnode:/.test(line));
  if (lines.length === 0) return undefined;
  const shown = lines.slice(-unlessVerbose(SHOWN_LINES));
  const title = shown.length < lines.length ? 'The end of stderr:' : 'stderr:';
  return `${title}\n${indent(shown.join('\n'))}`;
}

/** Servers log their settings when they start. */
function withoutSecrets(text: string, env: Launch['env']): string {
  return Object.entries({ ...process.env, ...env })
    .filter(([name, value = '']) => SECRET_NAME.test(name) && value.length >= SHORTEST_SECRET)
    .reduce((masked, [, value]) => withoutToken(masked, value), text)
    .replace(/(:\/\/[^\s:/@]{0,200}:)[^\s/@]{1,200}@/g, '$1***@');
}
