import {
  hasMethods,
  isArray,
  isBytes,
  isObject,
  isPlainObject,
  isThenable,
  joinSome,
  mustBe,
  show,
  toBuffer,
  unpaired,
} from '../../../core/index.js';
import { decodedBody, type DecodedBody } from '../../../formats/decoding/index.js';
import { HeaderList } from '../headers.js';
import type { Body, ClientReader, Fields } from '../types.js';
import { decodeBody, missingBody, wholeBody } from '../whole-body.js';
import { digText, isStatus } from './fields.js';

const LAMBDA_KEYS =
  'statusCode statusDescription headers multiValueHeaders cookies body isBase64Encoded'.split(' ');
const RESPONSE_KEYS =
  'status statusCode statusText statusMessage ok headers body url method redirected'.split(' ');
const BODY_METHODS = ['json', 'text', 'arrayBuffer', 'body', 'getHeaders', 'pipe'];

/**
 * `{ status, headers, body }`, or the result of an AWS Lambda handler in either payload format. It
 * can be changed between assertions, so nothing is kept on it.
 */
export const readPlain: ClientReader = (subject) => {
  const status = subject.status ?? subject.statusCode;
  if (!isStatus(status) || !(isHeaders(subject.headers) || isLambdaResult(subject))) {
    return undefined;
  }

  const headers = headersOf(subject);
  return {
    source: subject,
    status,
    headers,
    method: digText(subject, 'method'),
    url: digText(subject, 'url'),
    body: bodyOfPlain(subject, headers),
  };
};

/** Parsed JSON can have a `status` and `headers` too; its other keys give it away. */
export function couldBeData(subject: Fields): boolean {
  if (!isPlainObject(subject)) return false;
  if (!isLambdaResult(subject)) return keysBeyond(RESPONSE_KEYS, subject).length > 0;
  // API Gateway takes only text for a body.
  const onlyData = keysBeyond(['statusCode', 'body'], subject).length === 0;
  return onlyData && typeof subject.body !== 'string';
}

/** It has a status and a way to a body, but is of no client that we know. No data has those. */
export function isUnknownWrapper(subject: Fields): boolean {
  const hasStatus = [subject.status, subject.statusCode].some(
    (status) => isStatus(status) || typeof status === 'function',
  );
  const hasBodyMethod = BODY_METHODS.some((name) => hasMethods(subject, name));
  return hasStatus && (hasBodyMethod || isStream(subject.body) || isStream(subject.data));
}

function isLambdaResult(subject: Fields): boolean {
  const hasOnlyItsKeys = isPlainObject(subject) && keysBeyond(LAMBDA_KEYS, subject).length === 0;
  return hasOnlyItsKeys && isStatus(subject.statusCode) && isHeaders(subject.headers ?? {});
}

function keysBeyond(known: readonly string[], subject: Fields): string[] {
  return Object.keys(subject).filter((key) => !known.includes(key));
}

function isHeaders(headers: unknown): headers is object {
  if (!isArray(headers)) return isObject(headers);
  return headers.every((pair) => isArray(pair) && typeof pair[0] === 'string');
}

function headersOf({ headers, multiValueHeaders, cookies }: Fields): HeaderList {
  const single = new HeaderList(isObject(headers) ? headers : {});
  if (!isObject(multiValueHeaders) && !isArray(cookies)) return single;

  // API Gateway sends a value that stands in both only once.
  const multiple = new HeaderList(isObject(multiValueHeaders) ? multiValueHeaders : {});
  const names = new Set([...multiple.names(), ...single.names()]);
  const merged = [...names].map((name) => {
    const values = multiple.all(name);
    return [name, [...values, ...unpaired(single.all(name), values)]];
  });
  return new HeaderList([...merged, ['set-cookie', cookies]]);
}

function bodyOfPlain(subject: Fields, headers: HeaderList): Body {
  const { body } = subject;
  if (typeof body === 'string' && subject.isBase64Encoded === true) {
    return givenBody(Buffer.from(body, 'base64'), headers);
  }
  const others = keysBeyond([...RESPONSE_KEYS, ...LAMBDA_KEYS], subject);
  const mayBeElsewhere = others.length > 0 || isUnknownWrapper(subject);
  if (typeof body === 'function' || ((body ?? undefined) === undefined && mayBeElsewhere)) {
    const keys =
      others.length > 0
        ? `, but it has ${joinSome(
            others.map((key) => show(key)),
            5,
          )}`
        : '';
    return missingBody(
      `The subject has no "body" that can be read${keys}.\n` +
        'Pass the body itself, or { status, headers, body }.',
    );
  }
  return givenBody(body, headers);
}

/** A body that was handed over whole, as a string, bytes or data. */
export function givenBody(body: unknown, headers: HeaderList): Body {
  return { ...wholeBody(() => decodeGiven(body, headers)), hasKnownLength: () => true };
}

function decodeGiven(body: unknown, headers: HeaderList): DecodedBody {
  const { contentType } = headers;
  if (body === undefined || body === null) return decodedBody({ text: '' }, contentType);
  if (typeof body === 'string') return decodedBody({ text: body }, contentType);
  if (isBytes(body)) {
    return decodedBody(decodeBody({ bytes: toBuffer(body) }, headers).source, contentType);
  }
  if (isStream(body) || isThenable(body) || hasMethods(body, 'arrayBuffer')) {
    throw mustBe('The body', 'a string, bytes or data', body, 'Read it first.');
  }
  return decodedBody({ data: body }, contentType);
}

function isStream(value: unknown): boolean {
  return isObject(value) && Symbol.asyncIterator in value;
}
