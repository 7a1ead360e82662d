import {
  hasMethods,
  isArray,
  isBytes,
  isObject,
  toBuffer,
  UsageError,
} from '../../../core/index.js';
import { parseMediaType, type RawBody } from '../../../formats/decoding/index.js';
import { HeaderList } from '../headers.js';
import type { ClientReader, Fields } from '../types.js';
import { bodyOf, decodeBody, wholeBody } from '../whole-body.js';
import { digText, isStatus } from './fields.js';

const ASK_FOR_BYTES = "Add .responseType('blob') to the request to keep its bytes.";

export const readSuperagent: ClientReader = (subject) => {
  const { status, header, redirects } = subject;
  if (!isStatus(status) || !isObject(header) || !hasMethods(subject, 'toError')) return undefined;

  const headers = HeaderList.fromNode(subject.res, header);
  const followed = isArray(redirects) && redirects.length > 0;
  return {
    source: subject,
    status,
    headers,
    method: digText(subject, 'req', 'method'),
    url: digText(subject, 'request', 'url'),
    followedRedirect: followed ? 'Add .redirects(0) to the request.' : undefined,
    body: bodyOf(subject, () =>
      wholeBody(() => decodeBody(sourceOf(subject, headers), headers, true)),
    ),
  };
};

function sourceOf(response: Fields, headers: HeaderList): RawBody {
  const { body, text, status } = response;
  if (isBytes(body)) return { bytes: toBuffer(body) };
  if (typeof text === 'string') return checkedText(text, headers);

  const hasNoBody =
    status === 204 ||
    status === 304 ||
    digText(response, 'req', 'method') === 'HEAD' ||
    headers.get('content-length') === '0';
  if (hasNoBody) return { text: '' };
  if (typeof body === 'string') return { text: body };
  if (isObject(body) && Object.keys(body).length > 0) return { data: body };
  throw new UsageError(`superagent did not keep the body of this response.\n${ASK_FOR_BYTES}`);
}

/** superagent reads all text as UTF-8, whatever the response declares. */
function checkedText(text: string, headers: HeaderList): RawBody {
  const { charset = '' } = parseMediaType(headers.get('content-type')).parameters;
  if (text.includes('\ufffd') && !/^utf-?8$/i.test(charset)) {
    const wasIntact = headers.get('content-length') === String(Buffer.byteLength(text));
    if (!wasIntact) {
      throw new UsageError(
        `The body is not UTF-8, and superagent lost characters by reading it so.\n${ASK_FOR_BYTES}`,
      );
    }
  }
  // With nothing lost, the bytes can be had back and decoded as declared.
  return charset === '' || /^utf-?8$/i.test(charset) ? { text } : { bytes: Buffer.from(text) };
}
