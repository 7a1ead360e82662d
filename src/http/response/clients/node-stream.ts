import type { Readable } from 'node:stream';
import { hasMethods, intercept, isObject } from '../../../core/index.js';
import { alreadyRead, type ByteSource } from '../stream-buffer.js';

/** What a stream has taken in but not given out. Node has no public way to look without taking. */
interface Unread {
  _readableState: {
    buffer: Iterable<Buffer | string | null>;
    ended: boolean;
    highWaterMark: number;
  };
}

export function isNodeStream(value: unknown): value is Readable {
  return isObject(value) && isObject(value._readableState) && hasMethods(value, 'pipe');
}

/** Copies what enters a Node stream, and takes nothing out, so that the user can still read it. */
export function tapStream(stream: Readable): ByteSource {
  if (stream.readableDidRead || (stream as { bodyUsed?: boolean }).bodyUsed) throw alreadyRead();

  const state = (stream as unknown as Unread)._readableState;
  const arrived = [...state.buffer]
    .filter((chunk) => chunk !== null)
    .map((chunk) =>
      typeof chunk === 'string' ? Buffer.from(chunk, stream.readableEncoding ?? 'utf8') : chunk,
    );
  let wake = (): void => undefined;
  intercept(stream, 'push', (push, ...args: [chunk: Buffer | null]) => {
    if (args[0] !== null) arrived.push(args[0]);
    wake();
    return push(...args);
  });
  stream.on('error', () => wake()).on('close', () => wake());

  return {
    async next() {
      while (arrived.length === 0 && !state.ended) {
        if (stream.destroyed) throw stream.errored ?? new Error('the connection was closed');
        await new Promise<void>((resolve) => {
          wake = resolve;
          // Nobody empties the stream, so it needs room for each further chunk.
          state.highWaterMark = Math.max(state.highWaterMark, stream.readableLength + 1);
          stream.read(0);
        });
      }
      return arrived.shift();
    },
    cancel: () => void stream.destroy(),
  };
}
