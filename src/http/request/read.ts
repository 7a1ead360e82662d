import {
  hasMethods,
  isObject,
  mustBe,
  plainSubject,
  UsageError,
  type MaybePromise,
} from '../../core/index.js';
import type { DecodedBody } from '../../formats/decoding/index.js';
import {
  asResponse,
  HeaderList,
  readResponse,
  withoutHeaders,
  type HttpResponse,
} from '../response/index.js';
import { sentRequests } from './sent.js';

/** A request, as the matchers see it. */
export interface HttpRequest {
  method: string;
  url: string;
  headers: HeaderList;
  /** Within the limits on size and time, and `undefined` if there is none. */
  readBody(): MaybePromise<DecodedBody | undefined>;
  /** What it was answered with, if it has been sent. */
  response?: HttpResponse;
}

/** Reads a standard `Request`, or the request behind a response from `testClient`. */
export function readRequest(given: unknown): HttpRequest {
  const subject = plainSubject(given);
  if (isRequest(subject)) {
    const { method, url } = subject;
    return {
      method,
      url,
      headers: new HeaderList(subject.headers),
      readBody: () => readCopy(subject),
    };
  }

  const sent = isObject(subject) ? sentRequests(subject)?.first : undefined;
  if (!sent) {
    const wanted = 'a standard Request, or a response from testClient';
    throw mustBe('The subject', wanted, withoutHeaders(subject), adviceOn(subject));
  }
  const { method, url, headers, bytes, response } = sent;
  return {
    method,
    url,
    headers: new HeaderList(headers),
    // A body is read alike whichever way it travels.
    readBody: () => bytes && readResponse({ status: 200, headers, body: bytes }).body.read(),
    response: readResponse(response),
  };
}

function isRequest(subject: unknown): subject is Request {
  return (
    isObject(subject) &&
    typeof subject.method === 'string' &&
    typeof subject.url === 'string' &&
    !('status' in subject) &&
    hasMethods(subject, 'clone', 'arrayBuffer')
  );
}

/** Reads a clone, so that the request can still be sent. */
function readCopy(request: Request): MaybePromise<DecodedBody | undefined> {
  if (request.body === null) return undefined;
  if (request.bodyUsed) {
    throw new UsageError(
      'The body of this Request has already been read.\nCheck it before it is sent, or send request.clone().',
    );
  }
  return readResponse(new Response(request.clone().body, { headers: request.headers })).body.read();
}

function adviceOn(subject: unknown): string | undefined {
  if (hasMethods(subject, 'build', 'withHeader')) return 'This is a builder. Call its build().';
  return (
    asResponse(subject) &&
    'Only testClient keeps the whole request that it sent. Send it with testClient(app), which also takes a base URL.'
  );
}
