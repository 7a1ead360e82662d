import { isObject, type MaybePromise } from '../../../core/index.js';
import type { StreamedBody } from '../streamed-body.js';
import { dig } from './fields.js';
import { isNodeStream } from './node-stream.js';

/**
 * A `Response` that no server has sent has a stream for a body and no Content-Length, whatever it
 * was made from. This tells a string or bytes from a real stream. Call it before the body is read.
 */
export function lengthTest(response: Response, body: StreamedBody): () => MaybePromise<boolean> {
  if (declaresLength(response)) return () => true;
  if (process.versions.bun) return () => isWholeInBun(response, body);
  // fetch wraps what it has in hand in a byte stream, which then gives it all in one piece.
  if (!isNodeStream(response.body) && !mayBeByteStream(response.body as ReadableStream)) {
    return () => false;
  }
  return () => (body.inHand() ? body.pieces() <= 1 : comesInOnePiece(body));
}

/** Node 20 and 22 keep the length under a symbol, which saves waiting for the body. */
function declaresLength(response: Response): boolean {
  // happy-dom keeps the bytes themselves.
  const bytes = Object.getOwnPropertySymbols(response).find((own) => own.description === 'buffer');
  if (bytes && Reflect.get(response, bytes)) return true;

  const key = Object.getOwnPropertySymbols(response).find((own) => own.description === 'state');
  const state: unknown = key && Reflect.get(response, key);
  return isObject(state) && typeof dig(state, 'body', 'length') === 'number';
}

/** Bun tells it only in print, where the clone of a whole body is a Blob. */
function isWholeInBun(response: Response, body: StreamedBody): MaybePromise<boolean> {
  if (response.bodyUsed || response.body?.locked) return comesInOnePiece(body);
  const { Bun } = globalThis as unknown as { Bun: { inspect(value: unknown): string } };
  const copy = response.clone();
  const isWhole = !/^ {2}ReadableStream\b/m.test(Bun.inspect(copy));
  copy.body?.cancel().catch(() => undefined);
  return isWhole;
}

function mayBeByteStream(stream: ReadableStream): boolean {
  if (stream.locked) return true;
  try {
    stream.getReader({ mode: 'byob' }).releaseLock();
    return true;
  } catch {
    return false;
  }
}

async function comesInOnePiece(body: StreamedBody): Promise<boolean> {
  for await (const chunk of body.chunks()) {
    if (chunk.length > 0 && body.pieces() > 1) return false;
  }
  return true;
}
