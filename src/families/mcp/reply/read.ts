import {
  andThen,
  isArray,
  isBytes,
  isObject,
  isPlainObject,
  mustBe,
  plainSubject,
  sharedState,
  UsageError,
  type MaybePromise,
} from '../../../core/index.js';
import { asResponse, readPayload, withoutHeaders } from '../../../http/response/index.js';
import type { Exchange } from './exchange.js';
import { fromContent, fromData, fromResponse, type Reading } from './from-http.js';
import { fromResult, fromSdkClient, fromThrown } from './from-sdk.js';
import { toMessage } from './messages.js';
import { abridge, refusal } from './redact.js';

const SUBJECT = 'The subject';

/** What each reply of `mcpClient` stands for. */
export const exchanges = sharedState('mcp-exchanges', () => new WeakMap<object, Exchange>());

/** Reads any subject. On a stream that is still open, `stopAt` can end the wait for the reply. */
export function readExchange(given: unknown, stopAt?: Reading['onCall']): MaybePromise<Exchange> {
  const subject = plainSubject(given);
  const known = isObject(subject) ? exchanges.get(subject) : undefined;
  if (known?.breach) throw refusal(known, known.breach);
  if (known) return known;

  const response = asResponse(subject);
  if (response) return fromResponse(response, { onCall: stopAt });
  if (typeof subject === 'string' || isBytes(subject)) {
    return andThen(readPayload(subject), ({ content }) => fromContent(content, SUBJECT));
  }

  const exchange = fromMessages(subject) ?? fromResult(subject) ?? fromThrown(subject);
  if (!exchange) throw wrongSubject(subject);
  return exchange;
}

/** A connected client, ours or an official one, also stands for its handshake. */
export function readHandshake(given: unknown): MaybePromise<Exchange> {
  const subject = plainSubject(given);
  const isOurs = isObject(subject) && isObject(subject.server) && exchanges.has(subject.server);
  return fromSdkClient(subject) ?? readExchange(isOurs ? subject.server : subject);
}

function fromMessages(subject: unknown): Exchange | undefined {
  if (isArray(subject)) return fromData(subject, SUBJECT);
  if (!isPlainObject(subject)) return undefined;
  if (!('jsonrpc' in subject) && typeof toMessage(subject) === 'string') return undefined;

  const exchange = fromData(subject, SUBJECT);
  return exchange.reply ? { reply: exchange.reply } : exchange;
}

function wrongSubject(subject: unknown): UsageError {
  if (isObject(subject) && typeof subject.listTools === 'function') {
    return new UsageError('The subject is a client. Pass what one of its methods resolves to.');
  }
  const wanted = 'a response, a JSON-RPC message, or what an MCP client returns or throws';
  const isEmpty = isPlainObject(subject) && Object.keys(subject).length === 0;
  const advice = isEmpty
    ? "An empty object proves nothing: supertest's body is one for an event stream. Pass the response."
    : undefined;
  return mustBe(SUBJECT, wanted, abridge(withoutHeaders(subject)), advice);
}
