import { settings, startTimer, tooSlow, UsageError } from '../../core/index.js';
import type { DecodedBody } from '../../formats/decoding/index.js';
import { StreamBuffer, type ByteSource } from './stream-buffer.js';
import type { Body } from './types.js';

export interface StreamedBody extends Body {
  /** How many chunks have arrived so far. */
  pieces(): number;
}

/** A body that has still to arrive. `open` is called when a matcher first needs it. */
export function streamedBody(
  open: () => ByteSource,
  finish: (bytes: Buffer) => DecodedBody,
): StreamedBody {
  let buffer: StreamBuffer | undefined;
  let content: DecodedBody | undefined;
  const start = (): StreamBuffer => (buffer ??= new StreamBuffer(open()));

  function inHand(): DecodedBody | undefined {
    const bytes = buffer?.whole();
    return bytes && (content ??= finish(bytes));
  }

  async function readToEnd(stream: StreamBuffer): Promise<DecodedBody> {
    const stopTimer = limitTime(stream);
    try {
      while (!stream.ended) await stream.more();
    } finally {
      stopTimer();
    }
    return inHand() as DecodedBody;
  }

  async function* chunks(): AsyncGenerator<Buffer> {
    const stream = start();
    const stopTimer = limitTime(stream);
    try {
      let offset = 0;
      while (offset < stream.size || !stream.ended) {
        if (offset === stream.size) await stream.more();
        const chunk = stream.from(offset);
        offset += chunk.length;
        if (chunk.length > 0) yield chunk;
      }
    } finally {
      stopTimer();
    }
  }

  return {
    inHand,
    read: () => inHand() ?? readToEnd(start()),
    chunks,
    pieces: () => buffer?.pieces ?? 0,
    close: () => start().close(new UsageError('The body was closed before it ended.')),
  };
}

function limitTime(stream: StreamBuffer): () => void {
  return startTimer(settings().timeout, () => stream.close(tooSlow('The body')));
}
