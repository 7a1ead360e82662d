import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { pipeline, type Readable, type Transform } from 'node:stream';
import zlib from 'node:zlib';
import { messageOf, SubjectError, withinTimeout } from '../../core/index.js';
import { HeaderList, setOrigin } from '../../response/index.js';
import { nameRequest } from './name-request.js';
import { streamUntilTestEnd } from './open-stream.js';

const WITHOUT_BODY = [204, 205, 304];

// As in fetch. The matchers undo other codings themselves.
const DECOMPRESSORS = new Map<string, () => Transform>([
  ['gzip', zlib.createGunzip],
  ['x-gzip', zlib.createGunzip],
  ['deflate', zlib.createInflate],
  ['br', zlib.createBrotliDecompress],
]);

/**
 * One request on a connection of its own, to its URL or else to `port` on loopback. Not `fetch`,
 * which replaces the Host header, keeps connections open and is often mocked.
 */
export async function sendOverHttp(request: Request, port?: number): Promise<Response> {
  const url = new URL(request.url);
  const body = request.body ? Buffer.from(await request.arrayBuffer()) : undefined;
  const options = {
    method: request.method,
    headers: {
      host: url.host,
      ...(body && !request.headers.has('transfer-encoding') && { 'content-length': body.length }),
      ...Object.fromEntries(request.headers),
    },
    agent: false,
    signal: request.signal,
  };
  const outgoing =
    port === undefined
      ? (url.protocol === 'https:' ? https : http).request(url, options)
      : http.request({ ...options, host: '127.0.0.1', port, path: url.pathname + url.search });

  const answered = new Promise<IncomingMessage>((resolve, reject) => {
    outgoing.on('response', resolve).on('error', (cause) => {
      const reason = messageOf(cause) || (cause as { code?: string }).code;
      const failure = `${nameRequest(request)} got no response: ${reason}.`;
      reject(request.signal.aborted ? cause : new SubjectError(failure, { cause }));
    });
    outgoing.end(body);
  });
  try {
    return toResponse(await withinTimeout(answered, nameRequest(request)), request);
  } catch (error) {
    outgoing.destroy();
    throw error;
  }
}

function toResponse(message: IncomingMessage, { method, url }: Request): Response {
  const { statusCode: status = 0, statusMessage: statusText } = message;
  const headers = HeaderList.fromNode(message, {});
  const hasBody = method !== 'HEAD' && !WITHOUT_BODY.includes(status);
  if (!hasBody) message.resume();

  const response = new Response(hasBody ? bodyStream(message) : null, {
    // The constructor refuses the codes past 599 that a server can send.
    status: Math.min(status, 599),
    statusText,
    headers: headers.names().flatMap((name) => headers.all(name).map((value) => [name, value])),
  });
  setOrigin(response, { method, headers, closesItself: true });
  return Object.defineProperties(response, { url: { value: url }, status: { value: status } });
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
