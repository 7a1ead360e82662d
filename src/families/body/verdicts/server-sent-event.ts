import {
  andThen,
  isBytes,
  isSubjectError,
  isUsageError,
  plainSubject,
  plural,
  type MatchesValue,
  type MaybePromise,
  type Verdict,
} from '../../../core/index.js';
import {
  isEventStream,
  parseEvents,
  readEvents,
  type ServerSentEvent,
} from '../../../formats/sse/index.js';
import {
  aboutResponse,
  cannotAnswer,
  readPayload,
  readResponse,
  type HttpResponse,
  type Payload,
} from '../../../http/response/index.js';
import {
  describeEvent,
  describeSpec,
  eventTest,
  listEvents,
  type ServerSentEventSpec,
} from '../event-spec.js';

interface Search {
  spec: ServerSentEventSpec;
  fits(event: ServerSentEvent): boolean;
}

export function judgeServerSentEvent(
  matchesValue: MatchesValue,
  given: unknown,
  spec: ServerSentEventSpec,
): MaybePromise<Verdict> {
  const search = { spec, fits: eventTest(spec, matchesValue) };

  const subject = plainSubject(given);
  if (typeof subject === 'string' || isBytes(subject)) {
    return andThen(readPayload(subject), (payload) => searchWhole(payload, search));
  }
  const response = readResponse(subject);
  const type = response.headers.contentType;
  if (!isEventStream(type)) {
    const found = type === undefined ? 'it has none' : `it is ${type}`;
    throw cannotAnswer(
      response,
      `An event stream's Content-Type is text/event-stream, but ${found}.`,
    );
  }
  if (response.status >= 300) {
    throw cannotAnswer(response, 'Under this status a client delivers no events.', 'without body');
  }
  return wholeBodyOf(response, search) ?? searchStream(response, search);
}

function wholeBodyOf(response: HttpResponse, search: Search): Verdict | undefined {
  let content: Payload['content'] | undefined;
  try {
    content = response.body.inHand();
  } catch (error) {
    // The event may have arrived before the stream broke off.
    if (!isUsageError(error)) throw error;
  }
  return content && searchWhole({ content, response }, search);
}

async function searchStream(response: HttpResponse, search: Search): Promise<Verdict> {
  const seen: ServerSentEvent[] = [];
  const events = readEvents(response.body.chunks());
  const explainBreak = (error: unknown): never => {
    if (!isUsageError(error) || (seen.length === 0 && !isSubjectError(error))) throw error;
    const cause = `No event has matched, and no more can be read.\n${error.message}`;
    throw cannotAnswer(response, `${cause}\n\n${listEvents(seen)}`, 'without body');
  };

  try {
    for (;;) {
      const next = await events.next().catch(explainBreak);
      if (next.done) return searchWhole({ content: await response.body.read(), response }, search);
      if (search.fits(next.value)) return found({ response }, search, next.value);
      seen.push(next.value);
    }
  } finally {
    await events.return(undefined);
  }
}

function searchWhole(payload: Payload, search: Search): Verdict {
  const { content } = payload;
  const events = content.derive('events', () => parseEvents(content.bytes().toString()));
  const match = events.find((event) => search.fits(event));
  if (match) return found(payload, search, match);

  return {
    pass: false,
    explain() {
      const isUnfinished = parseEvents(`${content.text()}\n\n`).length > events.length;
      return aboutResponse(
        payload.response,
        {
          expected: describeSpec(search.spec, 'an'),
          received: events.length === 0 ? 'no events' : plural(events.length, 'other event'),
          details: [
            events.length > 0 && listEvents(events),
            isUnfinished && 'The last event has no blank line after it, so a client would drop it.',
          ],
        },
        'without body',
      );
    },
  };
}

function found(
  payload: { response?: HttpResponse },
  { spec }: Search,
  event: ServerSentEvent,
): Verdict {
  return {
    pass: true,
    explain: () =>
      aboutResponse(
        payload.response,
        {
          expectedNot: describeSpec(spec, 'no'),
          received: describeEvent(event),
        },
        'without body',
      ),
  };
}
