import {
  checkSpec,
  checkText,
  checkValue,
  listing,
  matchesText,
  show,
  type MatchesValue,
  type Text,
  type Value,
} from '../../core/index.js';
import { expectedJson, jsonEquality, parseJson } from '../../formats/json/index.js';
import type { ServerSentEvent } from '../../formats/sse/index.js';

export interface ServerSentEventSpec {
  /** An event that names no type has the type `message`. */
  event?: Text;
  id?: Text;
  /** Several `data:` lines are joined with `\n`. */
  data?: Text;
  /** The data, parsed as JSON. */
  json?: Value;
}

const EVENTS_SHOWN = 8;

export function eventTest(
  spec: ServerSentEventSpec,
  matchesValue: MatchesValue,
): (event: ServerSentEvent) => boolean {
  checkSpec(spec, { event: checkText, id: checkText, data: checkText, json: checkValue });
  const json = spec.json === undefined ? undefined : expectedJson(spec.json);
  const hasField = (received: string | undefined, expected: Text | undefined): boolean =>
    expected === undefined || (received !== undefined && matchesText(received, expected));
  const hasJson = (data: string): boolean => {
    const parsed = parseIfJson(data);
    return parsed !== undefined && jsonEquality(matchesValue)(parsed, json);
  };
  return ({ event, id, data }) =>
    hasField(event, spec.event) &&
    hasField(id, spec.id) &&
    hasField(data, spec.data) &&
    (json === undefined || hasJson(data));
}

/** Streams mix JSON with other data, such as a final `[DONE]`. */
function parseIfJson(data: string): unknown {
  try {
    JSON.parse(data);
  } catch {
    return undefined;
  }
  return parseJson(data, "An event's data");
}

export function describeSpec(spec: ServerSentEventSpec, article: 'an' | 'no'): string {
  return Object.keys(spec).length === 0
    ? `${article} event`
    : `${article} event with ${show(spec, 150)}`;
}

export function describeEvent({ event, id, data }: ServerSentEvent): string {
  return `${event}${id === undefined ? '' : ` (id ${id})`}: ${data.replaceAll('\n', '\\n')}`;
}

export function listEvents(events: readonly ServerSentEvent[]): string {
  if (events.length === 0) return 'No event had arrived.';
  return listing('Events:', events, describeEvent, EVENTS_SHOWN);
}
