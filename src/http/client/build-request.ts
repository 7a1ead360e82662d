import { URLSearchParams } from 'node:url';
import {
  isBytes,
  isObject,
  messageOf,
  mustBe,
  toBuffer,
  UsageError,
  type Bytes,
} from '../../core/index.js';
import { createRequest } from '../driver/index.js';
import { nestedEntries, type NestedFields } from './nested-fields.js';
import {
  addCookies,
  encodeCookies,
  isBlob,
  mergeHeaders,
  textEntries,
  textOf,
  type Fields,
  type Scalar,
} from './parts.js';

export interface RequestParts {
  /** Added to any query that the path has. `{ user: { name } }` is sent as `user[name]`. */
  query?: NestedFields;
  headers?: Fields;
  /** The values are text, and are percent-encoded where a cookie needs it. */
  cookies?: Fields;
  /** Sent as `application/json`. */
  json?: unknown;
  /** Sent URL-encoded, or as multipart if it is a `FormData` or holds a `File` or a `Blob`. */
  form?: NestedFields<Scalar | Blob>;
  /** Sent as it is. */
  body?: string | Bytes | Blob | FormData | URLSearchParams;
}

const FORM_TYPE = 'application/x-www-form-urlencoded';

interface Payload {
  body?: RequestInit['body'];
  type?: string;
}

/** A path goes under `base`, whatever it holds; only an http(s) URL can name another host. */
export function resolvePath(path: unknown, base: string): string {
  if (isObject(path) && typeof path.href === 'string') return resolvePath(path.href, base);
  if (typeof path !== 'string') throw mustBe('The path', 'a string or a URL', path);
  if (!/^https?:\/\//i.test(path)) {
    return /^(?:$|[/?])/.test(path) ? base + path : `${base}/${path}`;
  }
  if (!URL.canParse(path)) throw mustBe('The URL', 'a valid one', path);
  return path;
}

export function buildRequest(
  method: string,
  target: string,
  parts: RequestParts,
  signal?: AbortSignal,
): Request {
  const url = new URL(target);
  if (url.username || url.password) {
    throw new UsageError('The URL cannot hold a user or a password. Send an Authorization header.');
  }
  const query = urlEncode(nestedEntries(parts.query ?? {}, 'query parameter'), 'query parameter');
  if (query) url.search += url.search ? `&${query}` : query;
  url.hash = '';

  const { body, type } = payloadOf(parts);
  if (body !== undefined && (method === 'GET' || method === 'HEAD')) {
    throw new UsageError(`A ${method} request cannot have a body. Use { query }.`);
  }
  const headers = mergeHeaders({ 'content-type': type }, parts.headers);
  addCookies(headers, encodeCookies(parts.cookies));
  return createRequest(url.href, { method, headers, body, signal });
}

function payloadOf(parts: RequestParts): Payload {
  const given = (['json', 'form', 'body'] as const).filter((name) => parts[name] !== undefined);
  if (given.length > 1) {
    throw new UsageError(`A request has one body, but this one has ${given.join(' and ')}.`);
  }
  const { json, form, body } = parts;
  if (json !== undefined) return { body: stringify(json), type: 'application/json' };
  if (form !== undefined) return formPayload(form);

  if (body === undefined || typeof body === 'string' || isBlob(body)) return { body };
  if (isBytes(body)) return { body: toBuffer(body) };
  if (isObject(body) && (isA(body, 'FormData') || isA(body, 'URLSearchParams'))) {
    return formPayload(body);
  }
  const wanted = 'a string, bytes, a Blob, FormData or URLSearchParams';
  throw mustBe('The body', wanted, body, 'For data, use json or form.');
}

function stringify(json: unknown): string {
  let text: string | undefined;
  try {
    text = JSON.stringify(json);
  } catch (cause) {
    throw new UsageError(`The json cannot be written as JSON: ${messageOf(cause)}`, { cause });
  }
  if (text === undefined) throw mustBe('The json', 'data', json);
  return text;
}

function formPayload(form: object): Payload {
  const entries = nestedEntries(form, 'form field');
  if (!isA(form, 'FormData') && !entries.some(([, value]) => isBlob(value))) {
    return { body: urlEncode(entries, 'form field'), type: FORM_TYPE };
  }
  const body = new FormData();
  for (const [name, value] of entries) {
    body.append(name, isBlob(value) ? value : textOf([name, value], 'form field'));
  }
  return { body };
}

function urlEncode(entries: [string, unknown][], noun: string): string {
  return new URLSearchParams(textEntries(entries, noun)).toString();
}

/** The classes of happy-dom have a name, but no tag. */
function isA(value: object, className: string): boolean {
  return (Reflect.get(value, Symbol.toStringTag) ?? value.constructor?.name) === className;
}
