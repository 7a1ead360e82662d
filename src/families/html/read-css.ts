import {
  andThen,
  joinSome,
  SubjectError,
  type MaybePromise,
  type Verdict,
} from '../../core/index.js';
import {
  linkedSheets,
  readStyles,
  sheetOfText,
  sheetsOfPage,
  type Sheet,
  type Styles,
} from '../../formats/css/index.js';
import type { Page } from '../../formats/html-tree/index.js';
import {
  readPayload,
  withBodyCaveats,
  type HttpResponse,
  type Payload,
} from '../../http/response/index.js';
import { scopeInHand, scopeOfPayload, withHtml } from './read.js';

/** A page's styles, or CSS text. */
export interface CssSubject {
  sheets: Sheet[];
  styles(): Styles;
  page?: Page;
  response?: HttpResponse;
}

const SUBJECTS = 'a response, CSS or markup as a string or bytes, a DOM element or a scope';

export function withCss(
  subject: unknown,
  judge: (css: CssSubject) => Verdict,
): MaybePromise<Verdict> {
  if (scopeInHand(subject)) {
    return withHtml(subject, ({ page, payload }) => judge(cssOfPage(page, payload?.response)));
  }
  return andThen(readPayload(subject, SUBJECTS), (payload) =>
    withBodyCaveats(payload, () => judge(cssOfPayload(payload))),
  );
}

function cssOfPayload(payload: Payload): CssSubject {
  const { content, response } = payload;
  if (!isCssText(payload)) return cssOfPage(scopeOfPayload(payload).page, response);
  const sheets = [sheetOfText(content.text())];
  return { sheets, response, styles: () => content.derive('css', () => readStyles(sheets)) };
}

export function cssOfPage(page: Page, response?: HttpResponse): CssSubject {
  const sheets = page.derive('sheets', () => sheetsOfPage(page));
  return { sheets, page, response, styles: () => page.derive('css', () => readStyles(sheets)) };
}

function isCssText({ content }: Payload): boolean {
  const { type } = content.mediaType;
  if (type === 'text/css') return true;
  if ('data' in content.source || !['', 'text/plain'].includes(type)) return false;

  const text = content.text();
  if (/^\s*(?:\{\s*"|\[\s*[{"])/.test(text))
    throw new SubjectError('The subject is JSON, not CSS.');
  // A comment or a `content` string in CSS may well hold a tag, but not before the first block.
  return !/^(?:\s*<|[^{/]*<[a-z])/i.test(text);
}

export function unreadSheetsNote(css: CssSubject): string | undefined {
  const names = [...(css.page ? linkedSheets(css.page) : []), ...css.styles().imports];
  return names.length > 0 ? `Linked style sheets are not read: ${joinSome(names, 3)}` : undefined;
}
