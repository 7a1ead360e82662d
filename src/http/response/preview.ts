import { formatBytes, indent, isUsageError, unlessVerbose } from '../../core/index.js';
import type { DecodedBody } from '../../formats/decoding/index.js';
import { markupAsText } from '../../formats/html-tree/index.js';
import { isEventStream } from '../../formats/sse/index.js';
import type { HttpResponse } from './types.js';

const PREVIEW_LINES = 12;
const PREVIEW_CHARACTERS = 200_000;
const OPENS_AS_JSON = /^\s*(?:\{\s*"|\[\s*(?:["[{]|(?:-?[\d.]+|true|false|null)\s*,))/;
const OPENS_AS_PAGE = /^\s*<(?:!doctype html|html[\s>])/i;

/** The start of the body for a failure message, when it is in hand. */
export function bodyPreview({ body }: HttpResponse): string | undefined {
  try {
    const content = body.inHand();
    return content && contentPreview(content);
  } catch (error) {
    // The failure at hand is about something else, and must not be hidden by this one.
    if (isUsageError(error)) return undefined;
    throw error;
  }
}

/** The body often says why a status is wrong, but a synchronous matcher cannot wait for it. */
export function unreadBodyNote({ body, headers }: HttpResponse): string | undefined {
  try {
    if (body.inHand() || isEventStream(headers.contentType)) return undefined;
  } catch (error) {
    if (isUsageError(error)) return undefined;
    throw error;
  }
  return 'The body has not been read. To see it here, call await buffered(response) first.';
}

export function contentPreview(content: DecodedBody): string | undefined {
  const text = content.text();
  if (text.trim() === '') return undefined;
  if (text.slice(0, 1000).includes('\0')) {
    return `Body: ${formatBytes(content.bytes().length)} of binary data`;
  }

  const lines = readable(text, content.mediaType.type).trim().split(/\r?\n/);
  const shown = lines.slice(0, unlessVerbose(PREVIEW_LINES));
  if (shown.length < lines.length) shown.push(`… ${formatBytes(content.bytes().length)} in all`);
  return `Body:\n${indent(shown.join('\n'))}`;
}

function readable(text: string, type: string): string {
  const start = text.slice(0, unlessVerbose(PREVIEW_CHARACTERS));
  if (OPENS_AS_JSON.test(start)) return indentJson(start);
  const isHtml = (type === 'text/html' && start.includes('<')) || OPENS_AS_PAGE.test(start);
  return (isHtml && pageText(start)) || start;
}

/** An error page's message, without the tags and styles that would fill the preview. */
function pageText(markup: string): string | undefined {
  try {
    return markupAsText(markup);
  } catch (error) {
    if (isUsageError(error)) return undefined;
    throw error;
  }
}

/** Works on the text, so that big integers stay exact and a cut document is no obstacle. */
function indentJson(json: string): string {
  const tokens = json.matchAll(/"(?:[^"\\]|\\.)*"?|\[\s*\]|\{\s*\}|[[\]{},:]|[^"[\]{},:]+/g);
  const mostLines = unlessVerbose(PREVIEW_LINES) + 1;
  const lines = [''];
  let depth = 0;
  const breakLine = (): number => lines.push('  '.repeat(Math.max(depth, 0)));

  for (const [token] of tokens) {
    if (lines.length > mostLines) break;
    if (token === ']' || token === '}') {
      depth--;
      breakLine();
    }
    lines.push(`${lines.pop()}${token === ':' ? ': ' : token.trim()}`);
    if (token === '[' || token === '{') depth++;
    if (token === '[' || token === '{' || token === ',') breakLine();
  }
  return lines.join('\n');
}
