import { transferableAbortController } from 'node:util';
import { checkSize, messageOf, SubjectError, withinTimeout } from '../../../core/index.js';
import { isEventStream, readEvents, type ServerSentEvent } from '../../../formats/sse/index.js';
import type { Send } from '../../../http/driver/index.js';
import { describeRequest, describeStatus } from '../../../http/response/index.js';
import { postText, toStreamRequest, type Envelope } from '../request/envelope.js';
import type { Peer, Receiver } from './channel.js';

type Post = (message: string) => Promise<void>;

/** The transport of 2024-11-05: one GET stream from the server, which names where to post to it. */
export function overHttpSse(send: Send, envelope: Envelope): Peer & { hasEndpoint(): boolean } {
  const closing = transferableAbortController();
  let post: Post | undefined;
  let posted = Promise.resolve();

  function poster(endpoint: string, receiver: Receiver): Post {
    // Its host is left out, so that the token goes nowhere else.
    const { pathname, search } = new URL(endpoint, envelope.url);
    const url = new URL(envelope.url).origin + pathname + search;
    return async (message) => {
      try {
        const { ok, status, body } = await send(postText({ ...envelope, url }, message));
        await body?.cancel();
        if (!ok) receiver.end(`POST ${pathname} was answered with ${describeStatus(status)}.`);
      } catch (error) {
        receiver.end(messageOf(error));
      }
    };
  }

  return {
    name: describeRequest({ method: 'GET', url: envelope.url }),
    async start(receiver) {
      const { headers, body } = await send(toStreamRequest(envelope));
      const reader = (body as ReadableStream<Uint8Array> | null)?.getReader();
      closing.signal.addEventListener('abort', () => void reader?.cancel().catch(() => undefined));

      const events =
        reader && isEventStream(headers.get('content-type')) ? eventsOf(reader) : undefined;
      const first =
        events && (await withinTimeout(events.next(), 'The wait for an endpoint')).value;
      if (!events || first?.event !== 'endpoint') throw new SubjectError('No endpoint was named.');
      post = poster(first.data, receiver);
      void forward(events, receiver);
    },
    // One after the other, as their order matters.
    write: (message) => void (posted = posted.then(() => post?.(message))),
    close: () => Promise.resolve(closing.abort()),
    kill: () => closing.abort(),
    hasEndpoint: () => post !== undefined,
  };
}

/** The stream lasts as long as the client, so the limit on size is for each event. */
async function* eventsOf(
  reader: ReadableStreamDefaultReader<Uint8Array>,
): AsyncGenerator<ServerSentEvent, undefined> {
  let size = 0;
  async function* chunks(): AsyncGenerator<Buffer> {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      checkSize((size += next.value.length), 'An event');
      yield Buffer.from(next.value);
    }
  }
  for await (const event of readEvents(chunks())) {
    size = 0;
    yield event;
  }
}

async function forward(events: AsyncIterable<ServerSentEvent>, receiver: Receiver): Promise<void> {
  try {
    for await (const { event, data } of events) if (event === 'message') receiver.receive(data);
    receiver.end('The server has ended its stream.');
  } catch (error) {
    receiver.end(`The stream broke off: ${messageOf(error)}`);
  }
}
