import {
  andThen,
  isUsageError,
  settings,
  sharedState,
  type MaybePromise,
} from '../../../core/index.js';
import type { DecodedBody } from '../../../formats/decoding/index.js';
import { asSent } from '../../../formats/json/index.js';
import { isEventStream, parseEvents, readEvents } from '../../../formats/sse/index.js';
import { requestLine, type Body, type HttpResponse } from '../../../http/response/index.js';
import type { Exchange, Unheard } from './exchange.js';
import { explainHttp } from './http-faults.js';
import type { Call } from './messages.js';
import { refusal, withoutToken } from './redact.js';
import { STREAM, Transcript } from './transcript.js';

const OPENS_AS_EVENTS = /^\s*(?:event|data|id|retry)?:/;
const UNENDED_EVENT = 'Its last event does not count, as no blank line ends it.';

const GET_STREAM: Unheard = {
  unseen: 'In a session, a server can send that on its GET stream, which this response is not.',
  remedy: 'Send the request with mcpClient, which listens there.',
  hides: /^notifications\/(?:message$|tools\/|prompts\/|resources\/)/,
};

export interface Reading {
  /** That of the request, where it is known. */
  id?: unknown;
  where?: string;
  token?: string;
  /** Sees each notification and request of an open stream, and says whether to stop there. */
  onCall?: (call: Call) => MaybePromise<boolean>;
}

const replied = sharedState('mcp-streams', () => new WeakMap<Body, Exchange>());

export function fromResponse(response: HttpResponse, reading: Reading): MaybePromise<Exchange> {
  const { body, headers } = response;
  const where = reading.where ?? requestLine(response);
  const exchange =
    isEventStream(headers.get('content-type')) && !body.inHand()
      ? (replied.get(body) ?? fromStream(body, { ...reading, where }))
      : andThen(body.read(), (content) => fromContent(content, 'The body', reading.id));

  return andThen(exchange, (read) => {
    const fault = explainHttp(response, read, reading.token);
    if (fault !== undefined) return { where, fault };
    const unheard = unheardIn(response, read, reading);
    return {
      ...read,
      where,
      unheard,
      fault: read.fault && withoutToken(read.fault, reading.token),
    };
  });
}

function unheardIn(response: HttpResponse, read: Exchange, { id }: Reading): Exchange['unheard'] {
  // The GET stream owes no reply.
  if (response.method === 'GET') return [];
  const isAlone = id === undefined && response.headers.get('mcp-session-id') !== undefined;
  return [...(read.unheard ?? []), ...(isAlone && read.reply ? [GET_STREAM] : [])];
}

export function fromContent(content: DecodedBody, source: string, id?: unknown): Exchange {
  return content.derive(`mcp:${source}:${String(id)}:${settings().maxDepth}`, () => {
    if ('data' in content.source) return fromData(content.source.data, source);
    const text = content.text();
    if (isEventStream(content.contentType) || OPENS_AS_EVENTS.test(text)) {
      return fromEvents(text, id);
    }

    const transcript = new Transcript(source, id);
    transcript.addJson(content.text('json'), source);
    return transcript.toExchange();
  });
}

export function fromData(data: unknown, source: string): Exchange {
  const transcript = new Transcript(source);
  transcript.add(asSent(data, source));
  return transcript.toExchange();
}

function fromEvents(text: string, id: unknown): Exchange {
  const transcript = new Transcript(STREAM, id);
  for (const event of parseEvents(text)) transcript.addEvent(event);
  const exchange = transcript.toExchange();
  const isCut =
    !transcript.isSettled && parseEvents(`${text}\n\n`).length > parseEvents(text).length;
  return isCut ? { ...exchange, fault: `${exchange.fault}\n${UNENDED_EVENT}` } : exchange;
}

/** Returns at the reply, as a server may keep the stream open after it. */
async function fromStream(body: Body, { id, where, onCall }: Reading): Promise<Exchange> {
  const transcript = new Transcript(STREAM, id);
  let isStopped = false;

  async function* chunksUntilDone(): AsyncGenerator<Buffer> {
    try {
      for await (const chunk of body.chunks()) {
        yield chunk;
        if (isStopped || transcript.isSettled) return;
      }
    } catch (error) {
      if (!isUsageError(error)) throw error;
      const cause = `No reply came on the stream. ${transcript.summary()}`;
      throw refusal({ where }, cause, error.message);
    }
  }

  for await (const event of readEvents(chunksUntilDone())) {
    const seen = transcript.calls.length;
    transcript.addEvent(event);
    for (const call of transcript.calls.slice(seen)) isStopped ||= (await onCall?.(call)) ?? false;
  }

  const whole = transcript.isSettled ? undefined : body.inHand();
  const exchange = whole ? fromContent(whole, STREAM, id) : transcript.toExchange();
  if (transcript.isSettled) replied.set(body, exchange);
  return exchange;
}
