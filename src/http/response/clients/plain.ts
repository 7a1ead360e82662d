import {
  isArray,
  isBytes,
  isObject,
  isPlainObject,
  mustBe,
  toBuffer,
} from '../../../core/index.js';
import { decodedBody, type DecodedBody } from '../../../formats/decoding/index.js';
import { HeaderList } from '../headers.js';
import type { ClientReader, Fields } from '../types.js';
import { decodeBody, wholeBody } from '../whole-body.js';
import { digText, isStatus } from './fields.js';

const RESPONSE_KEYS = new Set(
  'status statusCode statusText statusMessage ok headers body url method redirected'.split(' '),
);

/** `{ status, headers, body }`. It can be changed between assertions, so nothing is kept on it. */
export const readPlain: ClientReader = (subject) => {
  const status = subject.status ?? subject.statusCode;
  if (!isStatus(status) || !isObject(subject.headers) || !isHeaders(subject.headers))
    return undefined;

  const headers = new HeaderList(subject.headers);
  return {
    source: subject,
    status,
    headers,
    method: digText(subject, 'method'),
    url: digText(subject, 'url'),
    body: { ...wholeBody(() => contentOfBody(subject.body, headers)), hasKnownLength: () => true },
  };
};

/** Parsed JSON can have a `status` and `headers` too; its other keys give it away. */
export function couldBeData(subject: Fields): boolean {
  return isPlainObject(subject) && Object.keys(subject).some((key) => !RESPONSE_KEYS.has(key));
}

function isHeaders(headers: object): boolean {
  return !isArray(headers) || headers.every((pair) => isArray(pair) && typeof pair[0] === 'string');
}

function contentOfBody(body: unknown, headers: HeaderList): DecodedBody {
  const contentType = headers.all('content-type').at(-1);
  if (body === undefined || body === null) return decodedBody({ text: '' }, contentType);
  if (typeof body === 'string') return decodedBody({ text: body }, contentType);
  if (isBytes(body))
    return decodedBody(decodeBody({ bytes: toBuffer(body) }, headers).source, contentType);
  if (isObject(body) && (Symbol.asyncIterator in body || 'then' in body)) {
    if (!isPlainObject(body))
      throw mustBe('The body', 'a string, bytes or data', body, 'Read it first.');
  }
  return decodedBody({ data: body }, contentType);
}
