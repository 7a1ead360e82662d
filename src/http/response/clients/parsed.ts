import { hasMethods, isBytes, isObject, toBuffer, UsageError } from '../../../core/index.js';
import { parseMediaType, type RawBody } from '../../../formats/decoding/index.js';
import type { HeaderList } from '../headers.js';

/** A client that reads a body as UTF-8, may try `JSON.parse` on it, and keeps only the outcome. */
export interface ParsingClient {
  name: string;
  /** How to make it keep the bytes. */
  askForBytes: string;
  /** Whether it may have parsed this body. */
  triedJson: boolean;
}

/** The rawest form that is to be had of what such a client has kept. */
export function rawBodyOf(
  data: unknown,
  headers: HeaderList,
  { name, askForBytes, triedJson }: ParsingClient,
): RawBody {
  if (isBytes(data)) return { bytes: toBuffer(data) };
  if (isObject(data) && (hasMethods(data, 'pipe') || hasMethods(data, 'getReader'))) {
    throw new UsageError(`The body is a stream, which reading would use up.\n${askForBytes}`);
  }
  if (typeof data !== 'string') return data === undefined ? { text: '' } : { data };

  const { type, parameters } = parseMediaType(headers.contentType);
  const sentBytes = headers.get('content-encoding') ? undefined : headers.get('content-length');
  const isAsSent = sentBytes === String(Buffer.byteLength(data));
  const isUtf8 = /^utf-?8$/i.test(parameters.charset ?? '');
  if (data.includes('\ufffd') && !isAsSent && !isUtf8) {
    throw new UsageError(
      `The body is not UTF-8, and ${name} lost characters by reading it so.\n${askForBytes}`,
    );
  }
  // A JSON string loses its quotes, while invalid JSON stays as sent: the length tells which.
  const quotedBytes = Buffer.byteLength(JSON.stringify(data));
  const wasJsonString =
    triedJson &&
    data !== '' &&
    (/[/+]json$/.test(type)
      ? Number(sentBytes) >= quotedBytes
      : Number(sentBytes) === quotedBytes && quotedBytes === Buffer.byteLength(data) + 2);
  if (wasJsonString) return { data };
  // With nothing lost, the bytes can be had back and decoded as declared.
  return parameters.charset && !isUtf8 ? { bytes: Buffer.from(data) } : { text: data };
}
