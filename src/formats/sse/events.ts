import { TextDecoder } from 'node:util';
import { createParser } from 'eventsource-parser';
import { lineBreaksToLf, withoutBom } from '../../core/index.js';

export interface ServerSentEvent {
  /** `message` when the event names no type. */
  event: string;
  /** The `id` field of this event itself, not one left over from an earlier event. */
  id?: string;
  data: string;
}

export function isEventStream(contentType: string | null | undefined): boolean {
  return /^\s*text\/event-stream\s*(?:;|$)/i.test(contentType ?? '');
}

/** The events in a whole text. As in a browser, one that no blank line ends does not count. */
export function parseEvents(text: string): ServerSentEvent[] {
  return eventParser()(withoutBom(text));
}

/** The events of a stream, each as soon as it is whole. Event streams are always UTF-8. */
export async function* readEvents(chunks: AsyncIterable<Buffer>): AsyncGenerator<ServerSentEvent> {
  const decoder = new TextDecoder();
  const feed = eventParser();
  for await (const chunk of chunks) yield* feed(decoder.decode(chunk, { stream: true }));
}

/** Returns a function that takes the next piece of text and gives the events that it completes. */
function eventParser(): (text: string) => ServerSentEvent[] {
  const events: ServerSentEvent[] = [];
  const parser = createParser({
    onEvent: ({ event = 'message', id, data }) => void events.push({ event, id, data }),
  });
  let endedInReturn = false;

  // The parser holds a final CR back in case an LF follows, and with it the event that it ends.
  return (text) => {
    if (text === '') return [];
    const rest = endedInReturn ? text.replace(/^\n/, '') : text;
    endedInReturn = text.endsWith('\r');
    parser.feed(lineBreaksToLf(rest));
    return events.splice(0);
  };
}
