import {
  andThen,
  isDocumentPart,
  isObject,
  mustBe,
  settings,
  SubjectError,
  type DocumentPart,
  type MaybePromise,
} from '../../core/index.js';
import { decodedBody, type DecodedBody } from '../../formats/decoding/index.js';
import { copyDom, Page } from '../../formats/html-tree/index.js';
import { parseXmlPage } from '../../formats/xml/index.js';
import { cannotAnswer, contentPreview, readPayload, type Payload } from '../response/index.js';
import { elementScope, pageScope, type Scope } from './scope.js';

export interface HtmlPart extends DocumentPart<string> {
  kind: 'html';
  scope: Scope;
}

const SUBJECTS = 'a response, markup as a string or bytes, a DOM element or a scope';
const DOM_CONTAINERS = { element: 1, document: 9, fragment: 11 };

// `new Response(markup)` calls itself plain text, and Express calls any Buffer an octet stream.
const MAY_BE_MARKUP = /^$|html|xml|^text\/plain$|^application\/octet-stream$/;

const XML_TYPE = /^(?!application\/xhtml\+xml$).*[+/]xml$/;
const XML_DECLARATION = /^\s*<\?xml\s+version/;
const PROLOG_ITEM = /<!--[^]*?-->|<\?[^]*?\?>|<(?:!doctype\s+)?([^\s>/]+)/gi;

/** Reads any HTML subject, at once unless a body has to be waited for. */
export function readHtml(subject: unknown): MaybePromise<Scope> {
  const scope = scopeInHand(subject);
  if (scope) return scope;
  // A string needs none of the readers for responses, which take a while to load.
  if (typeof subject === 'string') {
    return pageScope(pageOf({ content: decodedBody({ text: subject }) }));
  }
  return andThen(readPayload(subject, SUBJECTS), scopeOfPayload);
}

export function isDomNode(value: unknown): value is { nodeType: number } {
  return isObject(value) && 'nodeType' in value && typeof value.cloneNode === 'function';
}

/** The scope of a subject that is a tree already. */
export function scopeInHand(subject: unknown): Scope | undefined {
  if (isDocumentPart(subject) && subject.kind === 'html') return (subject as HtmlPart).scope;
  if (!isDomNode(subject)) return undefined;
  if (!Object.values(DOM_CONTAINERS).includes(subject.nodeType)) {
    throw mustBe('The subject', SUBJECTS, subject);
  }
  const { page, element } = copyDom(subject);
  return element ? elementScope({ page }, element) : pageScope(page);
}

export function scopeOfPayload(payload: Payload): Scope {
  return pageScope(pageOf(payload), payload);
}

function pageOf({ content, response }: Payload): Page {
  return content.derive(`html:${settings().maxDepth}`, () => {
    const actual = otherThanMarkup(content);
    if (actual === undefined) return parse(content, response !== undefined);

    const cause = `The ${response ? 'body' : 'subject'} is ${actual}, not HTML.`;
    if (response) throw cannotAnswer(response, cause);
    throw new SubjectError([cause, contentPreview(content)].filter(Boolean).join('\n\n'));
  });
}

function parse(content: DecodedBody, wasSent: boolean): Page {
  const { type } = content.mediaType;
  if (!XML_TYPE.test(type)) {
    const text = content.text('html');
    if (type === 'application/xhtml+xml' || !opensAsXml(text)) return Page.parse(text);
  }
  // XML allows nothing before its declaration, but a template literal often starts a line early.
  const source = content.text('text');
  return parseXmlPage(!wasSent && XML_DECLARATION.test(source) ? source.trimStart() : source);
}

function opensAsXml(text: string): boolean {
  if (!XML_DECLARATION.test(text)) return false;
  for (const [, name] of text.matchAll(PROLOG_ITEM)) {
    if (name) return name.toLowerCase() !== 'html';
  }
  return true;
}

/** Any text parses as HTML, so `.not` would pass on a JSON error or an image. */
function otherThanMarkup(content: DecodedBody): string | undefined {
  const { type } = content.mediaType;
  if (!MAY_BE_MARKUP.test(type)) return type;
  if ('data' in content.source) return 'parsed data';

  const text = content.text(XML_TYPE.test(type) ? 'text' : 'html');
  if (text.slice(0, 1000).split('\0').length > 4) {
    return 'binary data (or UTF-16 without a byte-order mark)';
  }
  return !type.includes('html') && isJson(text) ? 'JSON' : undefined;
}

function isJson(text: string): boolean {
  if (!/^\s*[[{]/.test(text)) return false;
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
