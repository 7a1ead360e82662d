import {
  andThen,
  isBytes,
  isObject,
  isPlainObject,
  mustBe,
  plainSubject,
  toBuffer,
  UsageError,
  type MaybePromise,
} from '../../core/index.js';
import { decodedBody, type DecodedBody } from '../../formats/decoding/index.js';
import { readAxios } from './clients/axios.js';
import { readFetch } from './clients/fetch.js';
import { readFrameworkResult } from './clients/framework-result.js';
import { readGot } from './clients/got.js';
import { readInject } from './clients/inject.js';
import { readNodeMock } from './clients/node-mocks.js';
import { readIncomingMessage, readUndici } from './clients/node.js';
import { couldBeData, isUnknownWrapper, readPlain } from './clients/plain.js';
import { readPlaywright } from './clients/playwright.js';
import { readSuperagent } from './clients/superagent.js';
import type { Fields, HttpResponse } from './types.js';

const CLIENTS = [
  readFetch,
  readSuperagent,
  readInject,
  readAxios,
  readGot,
  readPlaywright,
  readUndici,
  readIncomingMessage,
  readNodeMock,
  readFrameworkResult,
];

/** A body, with the response that it came in if there was one. */
export interface Payload {
  content: DecodedBody;
  response?: HttpResponse;
}

function readFromClient(subject: Fields): HttpResponse | undefined {
  for (const read of CLIENTS) {
    const response = read(subject);
    if (response) return response;
  }
  return undefined;
}

function readAny(subject: Fields): HttpResponse | undefined {
  return readFromClient(subject) ?? readPlain(subject);
}

/** For matchers that also take parsed data: a response only when it plainly is one. */
export function asResponse(given: unknown): HttpResponse | undefined {
  const subject = plainSubject(given);
  if (!isObject(subject)) return undefined;
  const response =
    readFromClient(subject) ?? (couldBeData(subject) ? undefined : readPlain(subject));
  if (response || !isUnknownWrapper(subject)) return response;
  throw new UsageError(
    'The subject looks like a response, but of no client whose body can be found.\n' +
      'Pass the body itself, or { status, headers, body }.',
  );
}

/** `wanted` lists the subjects for the usage error. */
export function readResponse(given: unknown, wanted = 'a response'): HttpResponse {
  const subject = plainSubject(given);
  const response = isObject(subject) ? readAny(subject) : undefined;
  if (!response) throw wrongSubject(subject, wanted);
  return response;
}

/** Reads a response, a string or bytes. `wanted` lists the subjects for the usage error. */
export function readPayload(
  given: unknown,
  wanted = 'a response, a string or bytes',
): MaybePromise<Payload> {
  const subject = plainSubject(given);
  if (typeof subject === 'string') return { content: decodedBody({ text: subject }) };
  if (isBytes(subject)) return { content: decodedBody({ bytes: toBuffer(subject) }) };

  const response = readResponse(subject, wanted);
  return andThen(response.body.read(), (content) => ({ content, response }));
}

function wrongSubject(subject: unknown, wanted: string): UsageError {
  const advice =
    isObject(subject) && isObject(subject.response) && readAny(subject.response)
      ? 'It holds one: pass its .response.'
      : 'Responses come from fetch, supertest, inject, axios, got, undici, node:http, Playwright or a Lambda handler, or are a plain { status, headers, body }.';
  return mustBe('The subject', wanted, withoutHeaders(subject), advice);
}

/** What is nearly a response may hold credentials. */
export function withoutHeaders(subject: unknown): unknown {
  return isPlainObject(subject) && 'headers' in subject ? { ...subject, headers: '…' } : subject;
}

/**
 * Reads a response's body, so that every matcher on it is synchronous. It is the same response,
 * and its body can still be read.
 *
 * @example
 * const response = await buffered(fetch(url));
 * expect(response).toHaveJsonPath('user.name', 'Ada');
 */
export async function buffered<Subject extends object>(
  response: Subject | PromiseLike<Subject>,
): Promise<Subject> {
  const subject = await response;
  await readResponse(subject).body.read();
  return subject;
}
