import {
  andThen,
  isDocumentPart,
  mustBe,
  settings,
  SubjectError,
  type DocumentPart,
  type MaybePromise,
  type Verdict,
} from '../../core/index.js';
import { decodedBody, type DecodedBody } from '../../formats/decoding/index.js';
import { copyDom, Page } from '../../formats/html-tree/index.js';
import {
  cannotAnswer,
  contentPreview,
  readPayload,
  withBodyCaveats,
  type Payload,
} from '../../http/response/index.js';
import { elementScope, pageScope, type Scope } from './scope.js';
import { isDomNode } from './verdicts/dom-element.js';

export interface HtmlPart extends DocumentPart<string> {
  kind: 'html';
  scope: Scope;
}

const SUBJECTS = 'a response, markup as a string or bytes, a DOM element or a scope';
const DOM_CONTAINERS = { element: 1, document: 9, fragment: 11 };

// `new Response(markup)` calls itself plain text, and Express calls any Buffer an octet stream.
const MAY_BE_MARKUP = /^$|html|xml|^text\/plain$|^application\/octet-stream$/;

/** Reads any HTML subject, at once unless a body has to be waited for. */
export function readHtml(subject: unknown): MaybePromise<Scope> {
  const scope = scopeInHand(subject);
  if (scope) return scope;
  // A string needs none of the readers for responses, which take a while to load.
  if (typeof subject === 'string')
    return pageScope(pageOf({ content: decodedBody({ text: subject }) }));
  return andThen(readPayload(subject, SUBJECTS), scopeOfPayload);
}

/** Reads the subject as HTML for a verdict. */
export function withHtml(
  subject: unknown,
  judge: (scope: Scope) => MaybePromise<Verdict>,
): MaybePromise<Verdict> {
  return andThen(readHtml(subject), (scope) =>
    scope.payload ? withBodyCaveats(scope.payload, () => judge(scope)) : judge(scope),
  );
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
    if (actual === undefined) return Page.parse(content.text('html'));

    const cause = `The ${response ? 'body' : 'subject'} is ${actual}, not HTML.`;
    if (response) throw cannotAnswer(response, cause);
    throw new SubjectError([cause, contentPreview(content)].filter(Boolean).join('\n\n'));
  });
}

/** Any text parses as HTML, so `.not` would pass on a JSON error or an image. */
function otherThanMarkup(content: DecodedBody): string | undefined {
  const { type } = content.mediaType;
  if (!MAY_BE_MARKUP.test(type)) return type;
  if ('data' in content.source) return 'parsed data';

  const text = content.text('html');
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
