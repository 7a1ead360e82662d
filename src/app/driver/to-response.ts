import type { IncomingMessage } from 'node:http';
import { pipeline, type Readable, type Transform } from 'node:stream';
import zlib from 'node:zlib';
import { HeaderList, setOrigin } from '../../response/index.js';
import { streamUntilTestEnd } from './open-stream.js';

const WITHOUT_BODY = [204, 205, 304];

// As in fetch. The matchers undo other codings themselves.
const DECOMPRESSORS = new Map<string, () => Transform>([
  ['gzip', zlib.createGunzip],
  ['x-gzip', zlib.createGunzip],
  ['deflate', zlib.createInflate],
  ['br', zlib.createBrotliDecompress],
]);

export function toResponse(message: IncomingMessage, { method, url }: Request): Response {
  const { statusCode: status = 0, statusMessage: statusText } = message;
  const headers = HeaderList.fromNode(message, {});
  const hasBody = method !== 'HEAD' && !WITHOUT_BODY.includes(status);
  const bytes = hasBody ? wholeBodyOf(message) : undefined;
  if (!hasBody || bytes) message.resume();

  const response = new Response(hasBody ? (bytes ?? bodyStream(message)) : null, {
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
  const { 'content-encoding': encoding = '', 'content-length': length } = message.headers;
  const codings = length === '0' ? [] : encoding.toLowerCase().split(/\s*,\s*/);
  const plain = codings.reduceRight<Readable>((stream, coding) => {
    const decompressor = DECOMPRESSORS.get(coding)?.();
    // An error reaches the reader through the last stream.
    return decompressor ? pipeline(stream, decompressor, () => undefined) : stream;
  }, message);

  const chunks = plain[Symbol.asyncIterator]();
  return streamUntilTestEnd({
    next: async () => (await chunks.next()).value as unknown,
    cancel: () => void message.destroy(),
  });
}
