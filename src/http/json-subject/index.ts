import {
  andThen,
  isArray,
  isBytes,
  isDocumentPart,
  isObject,
  isSubjectError,
  isThenable,
  plainSubject,
  settings,
  show,
  SubjectError,
  withBlindSpots,
  type BlindSpot,
  type DocumentPart,
  type MaybePromise,
  type Verdict,
} from '../../core/index.js';
import { decodedBody, type DecodedBody } from '../../formats/decoding/index.js';
import {
  asSent,
  embeddedJson,
  isJsonLines,
  isRecord,
  parseJson,
  parseJsonLines,
  type Json,
  type Place,
} from '../../formats/json/index.js';
import {
  asResponse,
  readPayload,
  requestLine,
  serverErrors,
  withBodyCaveats,
  type HttpResponse,
  type Payload,
} from '../response/index.js';

/** A document or a part of one. Its value is shared between assertions, so never change it. */
export interface JsonSubject extends Place {
  value: Json;
  response?: HttpResponse;
  /** A client parsed the body, so integers past 2^53 have lost their last digits. */
  isRounded?: boolean;
}

export interface JsonPart extends DocumentPart {
  kind: 'json';
  part: JsonSubject;
}

type Judge = (json: JsonSubject) => MaybePromise<Verdict>;

// React Router's data() has its status in `init`, and the errors of Next.js in `digest`.
const STATUS_KEYS = ['status', 'statusCode', 'init', 'digest'];
const BODY_KEYS = ['body', 'data', '_data', 'json', 'text', 'payload', 'content', 'result'];

/** Reads a response, JSON text or bytes, parsed data, or a JSON scope. */
export function readJson(given: unknown): MaybePromise<JsonSubject> {
  if (isDocumentPart(given) && given.kind === 'json') return (given as JsonPart).part;

  const subject = plainSubject(given);
  // Not through `readPayload`, which would load the readers of responses, and Node's HTTP.
  if (typeof subject === 'string') return readBody({ content: decodedBody({ text: subject }) });
  if (isBytes(subject) || isResponse(subject)) {
    return andThen(readPayload(subject), readBody);
  }
  // Data can change between assertions, so it is read afresh each time.
  return { value: asSent(subject, 'The subject'), path: '$' };
}

/** Reads the subject as JSON for a verdict. */
export function withJson(subject: unknown, judge: Judge): MaybePromise<Verdict> {
  return andThen(readJson(subject), (json) => {
    if (json.response) return withBodyCaveats(json, () => judge(json));
    return andThen(judge(json), (verdict) =>
      withBlindSpots(verdict, () => [bodyInData(json, verdict, judge)]),
    );
  });
}

/**
 * Data such as `{ status, headers, data }` stays data, but it may be the response of a client that
 * we do not know. That shows when the same question, asked of its body, has the other answer.
 */
function bodyInData(
  { value, path }: JsonSubject,
  { pass }: Verdict,
  judge: Judge,
): BlindSpot | undefined {
  if (path !== '$' || !isRecord(value) || !Number.isInteger(value.status ?? value.statusCode)) {
    return undefined;
  }
  const keys = 'headers' in value ? BODY_KEYS : ['body'];
  const key = keys.find((name) => {
    const body = embeddedJson(value[name]) ?? value[name];
    if (!isObject(body)) return false;
    try {
      const other = judge({ value: body as Json, path: '$' });
      if (!isThenable(other)) return other.pass !== pass;
      other.catch(() => undefined);
      return true;
    } catch {
      return false;
    }
  });
  return key === undefined
    ? undefined
    : {
        unseen: `The subject was read as data, but it looks like a response, and its ${show(key)} gives another answer.`,
        remedy: `To ask about that body, pass the subject's .${key}.`,
      };
}

/** Every response has one of a few keys, so most data need not load the code that reads them. */
function isResponse(subject: unknown): boolean {
  const hasStatus = isObject(subject) && STATUS_KEYS.some((key) => key in subject);
  return hasStatus && asResponse(subject) !== undefined;
}

function readBody({ content, response }: Payload): JsonSubject {
  try {
    const value = parseContent(content, response ? 'The body' : 'The subject');
    return { value, path: '$', response, isRounded: 'data' in content.source };
  } catch (error) {
    if (!response || !isSubjectError(error)) throw error;
    const type = content.contentType ? `Content-Type: ${content.contentType}` : 'No Content-Type';
    const paragraphs = [`${requestLine(response)}\n${type}`, error.message, serverErrors(response)];
    throw new SubjectError(paragraphs.filter(Boolean).join('\n\n'));
  }
}

function parseContent(content: DecodedBody, what: string): Json {
  const { source } = content;
  return content.derive(`json:${settings().maxDepth}`, () => {
    const hasLines = isJsonLines(content.mediaType.type);
    // A client could parse JSON Lines only if it had a single record.
    if ('data' in source) {
      return asSent(hasLines && !isArray(source.data) ? [source.data] : source.data, what);
    }
    return (hasLines ? parseJsonLines : parseJson)(content.text('json'), what);
  });
}

/** The `where` of an explanation: the request, and the path unless that is the whole document. */
export function whereInJson({ response, path }: JsonSubject, at = path): (string | undefined)[] {
  return [response && requestLine(response), at === '$' ? undefined : `At ${at}`];
}
