import {
  andThen,
  clip,
  formatBytes,
  isUsageError,
  valueLines,
  type MaybePromise,
} from '../../core/index.js';
import type { DecodedBody } from '../../formats/decoding/index.js';
import { isEventStream } from '../../formats/sse/index.js';
import { readJson } from '../../http/json-subject/index.js';
import {
  activityOf,
  asResponse,
  maskHeader,
  notRecorded,
  readResponse,
  requestLine,
  serverErrors,
  type HttpResponse,
} from '../../http/response/index.js';

export type DumpPart = 'headers' | 'json' | 'cookies' | 'session';

const MOST_CHARACTERS = 20_000;

const PARTS: Record<DumpPart, (response: HttpResponse) => MaybePromise<string>> = {
  headers: (response) => headerLines(response, (_, value) => value) || 'No headers.',
  cookies: ({ headers }) => headers.all('set-cookie').join('\n') || 'No cookies are set.',
  json: (response) => andThen(readJson(response.source), ({ value }) => describeValue(value)),
  session(response) {
    const session = activityOf(response)?.session;
    return session ? describeValue(session) : notRecorded(response, 'session');
  },
};

export function describePart(subject: unknown, part: DumpPart | undefined): MaybePromise<string> {
  if (!asResponse(subject) && (part === undefined || part === 'json')) {
    const isJsonText = part === 'json' && typeof subject === 'string';
    if (isJsonText) return andThen(readJson(subject), ({ value }) => describeValue(value));
    return typeof subject === 'string' ? clip(subject, MOST_CHARACTERS) : describeValue(subject);
  }
  const response = readResponse(subject);
  return andThen(
    part === undefined ? everything(response) : PARTS[part](response),
    (text) => `${requestLine(response)}\n${text}`,
  );
}

function everything(response: HttpResponse): MaybePromise<string> {
  return andThen(bodyText(response), (body) =>
    [headerLines(response, maskHeader), serverErrors(response), body].filter(Boolean).join('\n\n'),
  );
}

function headerLines({ headers }: HttpResponse, shown: typeof maskHeader): string {
  const lines = headers
    .names()
    .flatMap((name) => headers.all(name).map((value) => `${name}: ${shown(name, value)}`));
  return lines.join('\n');
}

/** A body that cannot be read must not keep the rest from being printed. */
function bodyText({ headers, body }: HttpResponse): MaybePromise<string> {
  const explain = (error: unknown): string => {
    if (!isUsageError(error)) throw error;
    return `(${error.message})`;
  };
  try {
    const content = body.inHand();
    if (content) return describeContent(content);
    if (isEventStream(headers.get('content-type'))) return '(an open event stream)';
    return Promise.resolve(body.read()).then(describeContent).catch(explain);
  } catch (error) {
    return explain(error);
  }
}

function describeContent(content: DecodedBody): string {
  const text = clip(content.text(), MOST_CHARACTERS);
  return text.includes('\0') ? `(${formatBytes(content.bytes().length)} of binary data)` : text;
}

function describeValue(value: unknown): string {
  return clip(valueLines(value).join('\n'), MOST_CHARACTERS);
}
