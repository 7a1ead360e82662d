import { joinAlternatives, show } from '../../../core/index.js';
import { parseMediaType, type DecodedBody } from '../../../formats/decoding/index.js';
import { asSent, isJsonLines, parseJson, parseJsonLines } from '../../../formats/json/index.js';
import {
  findMedia,
  isMalformed,
  schemaIn,
  typed,
  type Media,
  type Outline,
  type Part,
} from '../../../formats/openapi/index.js';
import { parseEvents } from '../../../formats/sse/index.js';
import type { Checker } from './checker.js';
import { checkForm, fieldsIn, isForm } from './form.js';

const BODY = 'The body';
const EACH_ITEM = { from: '$', isForItems: true };
const EVENT_FIELDS = ['event', 'data', 'id', 'retry'];

export const JSON_TYPE = /[/+]json$/;
const OPENS_AS_JSON = /^\s*[[{]\s*["[{\]}]/;

/** How to read the items of a body that is a sequence of them. */
function sequenceReaderFor(type: string): ((text: string) => unknown[]) | undefined {
  if (type === 'text/event-stream') return readEvents;
  if (isJsonLines(type)) return (text) => parseJsonLines(text, BODY);
  if (!/[/+]json-seq$/.test(type)) return undefined;
  return (text) =>
    text
      .split('\u001e')
      .filter((item) => item.trim() !== '')
      .map((item) => parseJson(item, 'An item'));
}

/** What the document says of the type that was sent. Fails the body if that is nothing. */
export function matchMedia(
  checker: Checker,
  holder: Part,
  content: Media[],
  contentType: string | undefined,
): Part | undefined {
  const media = findMedia(content, parseMediaType(contentType ?? 'application/octet-stream'));
  if (media) return media.part.resolved();

  const wanted = joinAlternatives(content.map(({ range }) => range));
  const sent = contentType === undefined ? 'but is missing' : `received ${show(contentType)}`;
  checker.fail('The Content-Type', holder, `must be ${wanted}, ${sent}`);
  return undefined;
}

/** Whether anything in the body could fail. If not it is left unread, as it may be large or endless. */
export function needsBody(checker: Checker, media: Part, contentType: string | undefined): boolean {
  const schema = schemaIn(media);
  if (media.get('itemSchema')) return true;
  if (!schema) return false;

  const { types, isBinary, limitsText } = checker.outline(schema);
  const isFile = isBinary || schema.raw('type') === 'file';
  if (JSON_TYPE.test(parseMediaType(contentType).type) && !isFile) return true;
  return limitsText || (types.size > 0 && !types.has('string'));
}

export function checkBody(checker: Checker, media: Part, body: DecodedBody): void {
  try {
    checkByType(checker, media, body);
  } catch (error) {
    if (!isMalformed(error)) throw error;
    checker.fail(BODY, media, error.message.replace(/^The body (?=is )/, ''));
  }
}

function checkByType(checker: Checker, media: Part, body: DecodedBody): void {
  const { type } = body.mediaType;
  const [schema, itemSchema] = [schemaIn(media), media.get('itemSchema')];
  const outline = checker.outline(schema);
  const isStructured =
    outline.types.size > 0 &&
    !['string', 'number', 'boolean'].some((name) => outline.types.has(name));

  const readItems = sequenceReaderFor(type);
  const isText = outline.types.size === 0 || outline.types.has('string');
  if (readItems && (itemSchema || !isText)) {
    return checkSequence(checker, media, itemsIn(body, readItems), readItems === readEvents);
  }
  if (itemSchema) cannotCheck(checker, type, itemSchema);
  if (!schema) return;

  const check = (value: unknown): void => checker.check(BODY, schema, value, { from: '$' });
  // One character for each byte.
  if (outline.isBinary && !isStructured) return check(body.bytes().toString('latin1'));
  if (JSON_TYPE.test(type)) return check(jsonIn(body));
  if (isStructured && isForm(type)) return checkForm(checker, BODY, media, schema, fieldsIn(body));

  // A type of the API's own may be JSON without saying so. Plain text and HTML are never data.
  const value = typed(body.text(), outline, { takesJson: true, isItem: true });
  const isUnread =
    isStructured && typeof value === 'string' && !/^(?:text\/(?:plain|html))?$/.test(type);
  if (isUnread && !OPENS_AS_JSON.test(value)) cannotCheck(checker, type, schema);
  else check(value);
}

function jsonIn(body: DecodedBody): unknown {
  const { source } = body;
  return 'data' in source ? asSent(source.data, BODY) : parseJson(body.text('json'), BODY);
}

/** axios parses a stream that has only one record. */
function itemsIn(body: DecodedBody, read: (text: string) => unknown[]): unknown[] {
  return 'data' in body.source ? [jsonIn(body)] : read(body.text('json'));
}

function checkSequence(checker: Checker, media: Part, items: unknown[], areEvents: boolean): void {
  const [schema, itemSchema] = [schemaIn(media), media.get('itemSchema')];
  if (itemSchema) checker.check(BODY, itemSchema, items, EACH_ITEM);
  if (!schema) return;

  const outline = checker.outline(schema);
  if (outline.types.has('array') || outline.types.size === 0) {
    return checker.check(BODY, schema, items, { from: '$' });
  }
  if (itemSchema) return;
  // Before `itemSchema`, documents gave the schema of one record, or of one event's data.
  checker.check(BODY, schema, areEvents ? dataOf(items, outline) : items, EACH_ITEM);
}

/** A schema that knows the fields of an event, and nothing else, is that of the whole event. */
function dataOf(events: unknown[], outline: Outline): unknown[] {
  const names = outline.propertyNames();
  const isWhole = names.includes('data') && names.every((name) => EVENT_FIELDS.includes(name));
  return (events as { data: string }[]).map((event) => {
    const fields = Object.entries(event).map(([name, value]) => [name, String(value)] as const);
    return typed(isWhole ? new Map(fields) : event.data, outline, { takesJson: true });
  });
}

/** Each with the fields that were sent for it, and no others. */
function readEvents(text: string): unknown[] {
  // As in a browser, an event that no blank line ends does not count.
  const blocks = text.replace(/\r\n?/g, '\n').split('\n\n').slice(0, -1);
  return blocks.flatMap((block) =>
    parseEvents(`${block}\n\n`).map(({ event, id, data }) => {
      const retry = [...block.matchAll(/^retry: ?(\d+)$/gm)].at(-1)?.[1];
      return {
        ...(/^event: ?./m.test(block) && { event }),
        data,
        ...(id !== undefined && { id }),
        ...(retry !== undefined && { retry: Number(retry) }),
      };
    }),
  );
}

function cannotCheck(checker: Checker, type: string, schema: Part): void {
  checker.blindSpots.push({
    unseen: `A body of type ${type} cannot be read as data, so it was not held to ${schema.place}.`,
    remedy:
      'Use JSON for this exchange if the operation has it. Otherwise parse the body yourself, and give that place to toMatchJsonSchema.',
  });
}
