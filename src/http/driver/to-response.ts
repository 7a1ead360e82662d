import type { IncomingMessage } from 'node:http';
import { isObject } from '../../core/index.js';
import { decompressStream } from '../../formats/compression/index.js';
import { describeRequest, HeaderList, setOrigin } from '../response/index.js';
import { createResponse } from './fetch-classes.js';
import { streamUntilTestEnd } from './open-stream.js';

export const WITHOUT_BODY = [204, 205, 304];

export function toResponse(message: IncomingMessage, { method, url }: Request): Response {
  const { statusCode: status = 0, statusMessage: statusText } = message;
  const headers = HeaderList.fromNode(message, {});
  const hasBody = method !== 'HEAD' && !WITHOUT_BODY.includes(status);
  const bytes = hasBody ? wholeBodyOf(message) : undefined;
  if (!hasBody || bytes) message.resume();

  const response = createResponse(hasBody ? (bytes ?? bodyStream(message)) : null, {
    // The constructor refuses the codes past 599 that a server can send.
    status: Math.min(status, 599),
    statusText,
    headers: headers.names().flatMap((name) => headers.all(name).map((value) => [name, value])),
  });
  setOrigin(response, { method, headers, bytes, closesItself: true });
  return Object.defineProperties(response, { url: { value: url }, status: { value: status } });
}

/** Most bodies arrive with their headers, and web streams would cost more than the request. */
function wholeBodyOf(message: IncomingMessage): Buffer | undefined {
  if (!message.complete || 'content-encoding' in message.headers) return undefined;
  return (message.read() as Buffer | null) ?? Buffer.alloc(0);
}

function bodyStream(message: IncomingMessage): ReadableStream<Uint8Array> {
  const encoding = message.headers['content-encoding'];
  const plain = encoding ? decompressStream(message, encoding) : message;
  const chunks = plain[Symbol.asyncIterator]();
  return streamUntilTestEnd({
    next: async () => (await chunks.next()).value as unknown,
    cancel: () => void message.destroy(),
  });
}

export function isFetchResponse(value: unknown): value is Response {
  return isObject(value) && typeof value.status === 'number' && typeof value.clone === 'function';
}

/** "The request GET /users/7", to open a sentence. */
export function nameRequest(request: Request): string {
  return `The request ${describeRequest(request)}`;
}
