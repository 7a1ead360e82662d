import { sharedState, UsageError } from '../../core/index.js';
import { decompress } from '../../formats/compression/index.js';
import { checkSourceSize, DecodedBody, type RawBody } from '../../formats/decoding/index.js';
import type { HeaderList } from './headers.js';
import type { Body } from './types.js';

const bodies = sharedState('bodies', () => new WeakMap<object, Body>());

/** One body per response object, so that it is read and parsed once, and freed with it. */
export function bodyOf(response: object, create: () => Body): Body {
  const body = bodies.get(response) ?? create();
  bodies.set(response, body);
  return body;
}

/** `decoded` says that the client is known to have undone the Content-Encoding. */
export function decodeBody(source: RawBody, headers: HeaderList, decoded = false): DecodedBody {
  checkSourceSize(source);
  const encoding = decoded ? undefined : headers.get('content-encoding');
  const plain =
    'bytes' in source && encoding ? { bytes: decompress(source.bytes, encoding) } : source;
  return new DecodedBody(plain, headers.all('content-type').at(-1));
}

/** A body that the client has already read. `load` runs when a matcher first needs it. */
export function wholeBody(load: () => DecodedBody): Body {
  let content: DecodedBody | undefined;
  const read = (): DecodedBody => (content ??= load());
  return {
    inHand: read,
    read,
    // eslint-disable-next-line @typescript-eslint/require-await -- the interface is asynchronous
    async *chunks() {
      yield read().bytes();
    },
    close: () => undefined,
  };
}

/** A body that cannot be had. The status and the headers can still be asked about. */
export function missingBody(cause: string): Body {
  return wholeBody(() => {
    throw new UsageError(cause);
  });
}
