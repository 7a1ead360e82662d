import { hasMethods, intercept, isBytes } from '../../../core/index.js';
import { isEventStream } from '../../../formats/sse/index.js';
import { HeaderList } from '../headers.js';
import { originOf } from '../origin.js';
import { alreadyRead, inOnePiece, type ByteSource } from '../stream-buffer.js';
import { streamedBody } from '../streamed-body.js';
import type { Body, ClientReader } from '../types.js';
import { bodyOf, decodeBody, wholeBody } from '../whole-body.js';
import { dig } from './fields.js';
import { lengthTest } from './in-process.js';
import { isNodeStream, tapStream } from './node-stream.js';
import { rawBodyOf } from './parsed.js';
import { givenBody } from './plain.js';

const OFETCH = {
  name: 'ofetch',
  askForBytes: "Pass { responseType: 'arrayBuffer' } to ofetch to keep its bytes.",
  triedJson: true,
};

/** A standard `Response`, or what node-fetch, `@whatwg-node/fetch` and ofetch make of one. */
export const readFetch: ClientReader = (subject) => {
  if (typeof subject.status !== 'number' || !hasMethods(subject, 'clone', 'arrayBuffer')) {
    return undefined;
  }
  const response = subject as unknown as Response;
  const origin = originOf(response);
  const headers = origin?.headers ?? new HeaderList(response.headers);
  const stopFollowing = origin
    ? 'Leave out { follow: true }.'
    : "Pass { redirect: 'manual' } to fetch.";
  return {
    source: response,
    status: response.status,
    headers,
    method: origin?.method,
    url: response.url || undefined,
    host: origin?.host,
    followed: response.redirected ? { remedy: stopFollowing, hops: origin?.hops } : undefined,
    body: bodyOf(response, () => fetchBody(response, headers)),
  };
};

function fetchBody(response: Response, headers: HeaderList): Body {
  const origin = originOf(response);
  const bytes = origin?.bytes;
  if (bytes) return wholeBody(() => decodeBody({ bytes }, headers, true));
  const stream: unknown = response.body;
  // node-fetch 2 keeps the bytes that a response was made from as they are.
  if (stream === null || isBytes(stream)) return givenBody(stream ?? Buffer.alloc(0), headers);

  const parsed: unknown = response.bodyUsed ? Reflect.get(response, '_data') : undefined;
  if (parsed !== undefined && !isBlob(parsed)) {
    return wholeBody(() => decodeBody(rawBodyOf(parsed, headers, OFETCH), headers, true));
  }

  const isInProcess = origin?.inProcess ?? response.url === '';
  // Over the network fetch decompresses, but for zstd on older versions of Node.
  const decoded = !isInProcess && headers.get('content-encoding') !== 'zstd';
  const body = streamedBody(
    () => (isBlob(parsed) ? inOnePiece(parsed.arrayBuffer()) : openBody(response, headers)),
    (whole) => decodeBody({ bytes: whole }, headers, decoded),
  );
  return isInProcess ? { ...body, hasKnownLength: lengthTest(response, body) } : body;
}

function isBlob(value: unknown): value is Blob {
  return hasMethods(value, 'arrayBuffer', 'slice');
}

/** Each way leaves the body for the user to read. */
function openBody(response: Response, headers: HeaderList): ByteSource {
  if ('bodyInit' in response) return openPonyfill(response, headers);
  const stream: unknown = response.body;
  if (response.bodyUsed || response.body?.locked === true) throw alreadyRead();
  return isNodeStream(stream) ? tapStream(stream) : openClone(response);
}

/** In `@whatwg-node/fetch` a clone is the response itself, which keeps its bytes once it has them. */
function openPonyfill(response: Response, headers: HeaderList): ByteSource {
  const stream = dig(response, 'body', 'readable');
  const isKept = ['_buffer', '_text', '_chunks'].some((key) => dig(response, key));
  const needsStream = isEventStream(headers.contentType) || dig(stream, 'readableDidRead');
  return !isKept && needsStream && isNodeStream(stream)
    ? tapStream(stream)
    : inOnePiece(response.arrayBuffer());
}

function openClone(response: Response): ByteSource {
  const copy = response.clone();
  const reader = (copy.body as ReadableStream<Uint8Array>).getReader();
  const ignore = (): void => undefined;
  let isCancelled = false;

  // A cancel settles, and the connection closes, only when both branches are cancelled.
  onCancel(response.body as ReadableStream, () => {
    isCancelled = true;
    reader.cancel().catch(ignore);
  });
  return {
    closesItself: originOf(response)?.closesItself,
    async next() {
      const { done, value } = await reader.read();
      if (done && isCancelled) throw new Error('it was cancelled');
      return value;
    },
    // Holding `copy` matters too: Node 20 cancels the original's body when a clone is collected.
    cancel() {
      if (copy.body) reader.cancel().catch(ignore);
      response.body?.cancel().catch(ignore);
    },
  };
}

/** A stream tells only its source that it was cancelled: directly, by a reader or by a loop. */
function onCancel(stream: ReadableStream, listener: () => void): void {
  const watch = (owner: object, method: string): void => {
    intercept(owner, method, (proceed, ...args) => {
      listener();
      return proceed(...args);
    });
  };
  const watchResult = (opener: PropertyKey, method: string): void => {
    intercept(stream, opener, (open, ...args: [{ preventCancel?: boolean }?]) => {
      const opened = open(...args) as object;
      if (!args[0]?.preventCancel) watch(opened, method);
      return opened;
    });
  };
  watch(stream, 'cancel');
  watchResult('getReader', 'cancel');
  watchResult('values', 'return');
  watchResult(Symbol.asyncIterator, 'return');
}
