import { hasMethods, UsageError } from '../../../core/index.js';
import { HeaderList } from '../headers.js';
import { originOf } from '../origin.js';
import type { ByteSource } from '../stream-buffer.js';
import { streamedBody } from '../streamed-body.js';
import type { Body, ClientReader } from '../types.js';
import { bodyOf, decodeBody, wholeBody } from '../whole-body.js';
import { lengthTest } from './in-process.js';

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
    followedRedirect: response.redirected ? stopFollowing : undefined,
    body: bodyOf(response, () => fetchBody(response, headers)),
  };
};

function fetchBody(response: Response, headers: HeaderList): Body {
  const origin = originOf(response);
  const bytes = origin?.bytes;
  if (bytes) return wholeBody(() => decodeBody({ bytes }, headers, true));
  if (response.body === null) {
    const empty = wholeBody(() => decodeBody({ bytes: Buffer.alloc(0) }, headers));
    return { ...empty, hasKnownLength: () => true };
  }

  const isInProcess = origin?.inProcess ?? response.url === '';
  // Over the network fetch decompresses, but for zstd on older versions of Node.
  const decoded = !isInProcess && headers.get('content-encoding') !== 'zstd';
  const body = streamedBody(
    () => openCopy(response),
    (bytes) => decodeBody({ bytes }, headers, decoded),
  );
  return isInProcess ? { ...body, hasKnownLength: lengthTest(response, body) } : body;
}

/** Reads a clone, so that the user can still read the response. */
function openCopy(response: Response): ByteSource {
  if (response.bodyUsed || response.body?.locked) {
    throw new UsageError(
      'The body of this response has already been read, and fetch does not keep it.\n' +
        'Call await buffered(response) before you read it, or assert on what you read.',
    );
  }
  const copy = response.clone();
  const reader = (copy.body as ReadableStream<Uint8Array>).getReader();
  const ignore = (): void => undefined;
  return {
    closesItself: originOf(response)?.closesItself,
    next: async () => (await reader.read()).value,
    // The connection closes only when both branches are cancelled. Holding `copy` matters too:
    // Node 20 cancels the original's body when a clone is collected.
    cancel() {
      if (copy.body) reader.cancel().catch(ignore);
      response.body?.cancel().catch(ignore);
    },
  };
}
