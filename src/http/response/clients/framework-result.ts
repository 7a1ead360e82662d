import { isObject } from '../../../core/index.js';
import { decodedBody } from '../../../formats/decoding/index.js';
import { HeaderList } from '../headers.js';
import type { ClientReader, Fields } from '../types.js';
import { wholeBody } from '../whole-body.js';
import { dig, isStatus } from './fields.js';
import { givenBody } from './plain.js';

/** What a route throws or returns in place of a response, for its framework to make one of. */
export interface FrameworkResult {
  /** Where it is left out, it is 200 for a result that is returned and 500 for one that is thrown. */
  status?: number;
  headers?: object;
  /** Sent as JSON. */
  data?: unknown;
}

const NEXT_REDIRECT = /^NEXT_REDIRECT;\w+;(?<location>.*);(?<status>30\d);$/s;
const NEXT_ERROR = /^NEXT_(?:NOT_FOUND|HTTP_ERROR_FALLBACK;(?<status>\d{3}))$/;

export function frameworkResult(value: unknown): FrameworkResult | undefined {
  if (!isObject(value)) return undefined;
  return ofNext(value) ?? ofReactRouter(value) ?? ofSvelteKit(value);
}

/** `redirect()`, `notFound()` and their kin throw an error that says it all in its digest. */
function ofNext(value: Fields): FrameworkResult | undefined {
  const { digest } = value;
  if (typeof digest !== 'string' || !('stack' in value)) return undefined;
  const found = NEXT_REDIRECT.exec(digest) ?? NEXT_ERROR.exec(digest);
  if (!found) return undefined;
  const { status = 404, location } = found.groups ?? {};
  return { status: Number(status), headers: location === undefined ? {} : { location } };
}

/** `data()`, and the error that a thrown response becomes. */
function ofReactRouter(value: Fields): FrameworkResult | undefined {
  const { type, init, status, internal, data } = value;
  if (type === 'DataWithResponseInit' && 'init' in value) {
    return { ...(init as FrameworkResult | null), data };
  }
  const isErrorResponse = classOf(value) === 'ErrorResponseImpl' && typeof internal === 'boolean';
  return isErrorResponse && isStatus(status) ? { status, data } : undefined;
}

/** `redirect()`, `error()` and `fail()`. Only their classes tell them from data. */
function ofSvelteKit(value: Fields): FrameworkResult | undefined {
  const { status, location, body, data } = value;
  // Other libraries have an HttpError too, which is an Error and no answer.
  if (!isStatus(status) || 'stack' in value) return undefined;
  switch (classOf(value)) {
    case 'Redirect':
      return typeof location === 'string' ? { status, headers: { location } } : undefined;
    case 'HttpError':
      return isObject(body) ? { status, data: body } : undefined;
    case 'ActionFailure':
      return { status, data };
    default:
      return undefined;
  }
}

function classOf(value: Fields): unknown {
  return (dig(Object.getPrototypeOf(value), 'constructor') as (() => void) | undefined)?.name;
}

export const readFrameworkResult: ClientReader = (subject) => {
  const result = frameworkResult(subject);
  if (!result) return undefined;

  const { status = 200, data } = result;
  const given = new HeaderList(result.headers ?? {});
  if (data === undefined) {
    return { source: subject, status, headers: given, body: givenBody('', given) };
  }
  const type = given.contentType ?? 'application/json';
  const others = given.names().map((name): [string, unknown] => [name, given.all(name)]);
  return {
    source: subject,
    status,
    headers: new HeaderList(new Map([...others, ['content-type', type]])),
    body: { ...wholeBody(() => decodedBody({ data }, type)), hasKnownLength: () => true },
  };
};
