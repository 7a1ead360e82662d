import {
  andThen,
  isBytes,
  isDocumentPart,
  isObject,
  isSubjectError,
  plainSubject,
  settings,
  SubjectError,
  type DocumentPart,
  type MaybePromise,
  type Verdict,
} from '../../core/index.js';
import { decodedBody, type DecodedBody } from '../../formats/decoding/index.js';
import { asSent, parseJson, type Json, type Place } from '../../formats/json/index.js';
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
export function withJson(
  subject: unknown,
  judge: (json: JsonSubject) => MaybePromise<Verdict>,
): MaybePromise<Verdict> {
  return andThen(readJson(subject), (json) =>
    json.response ? withBodyCaveats(json, judge(json)) : judge(json),
  );
}

/** Every client's response has a status, so most data need not load the code that reads them. */
function isResponse(subject: unknown): boolean {
  const hasStatus = isObject(subject) && ('status' in subject || 'statusCode' in subject);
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
  return content.derive(`json:${settings().maxDepth}`, () =>
    'data' in source ? asSent(source.data, what) : parseJson(content.text('json'), what),
  );
}

/** The `where` of an explanation: the request, and the path unless that is the whole document. */
export function whereInJson({ response, path }: JsonSubject, at = path): (string | undefined)[] {
  return [response && requestLine(response), at === '$' ? undefined : `At ${at}`];
}
