import {
  andThen,
  clip,
  joinSome,
  SubjectError,
  withoutPassword,
  type BlindSpot,
  type MaybePromise,
  type Verdict,
} from '../../core/index.js';
import {
  isLink,
  placeSheets,
  readStyles,
  sheetOfText,
  sourcesOfPage,
  type Sheet,
  type Source,
  type Styles,
  type Unread,
} from '../../formats/css/index.js';
import type { Page } from '../../formats/html-tree/index.js';
import { scopeInHand, scopeOfPayload } from '../../http/html-subject/index.js';
import {
  readPayload,
  withBodyCaveats,
  type HttpResponse,
  type Payload,
} from '../../http/response/index.js';
import { withHtml } from './read.js';

/** A page's styles, or CSS text. */
export interface CssSubject {
  sheets: Sheet[];
  styles(): Styles;
  page?: Page;
  response?: HttpResponse;
}

const SUBJECTS = 'a response, CSS or markup as a string or bytes, a DOM element or a scope';
const LONGEST_URL = 100;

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
  const sheets = sourcesOf(page).filter((source): source is Sheet => !isLink(source));
  return { sheets, page, response, styles: () => stylesOfPage(page) };
}

/** `linked` is the text of the page's linked sheets, or a list with the text of each. */
export function stylesOfPage(page: Page, linked?: string | readonly string[]): Styles {
  const sources = sourcesOf(page);
  if (linked === undefined) return page.derive('css', () => readStyles(sources));

  const isAll = typeof linked === 'string';
  const texts = [linked].flat();
  // Assertions on one page mostly give the same texts, which are too long to make a key of.
  const latest = page.derive(`css:${isAll}`, (): { texts?: string[]; styles?: Styles } => ({}));
  const isSame =
    latest.texts?.length === texts.length && latest.texts.every((text, at) => text === texts[at]);
  if (isSame && latest.styles) return latest.styles;

  const given = texts.map((text, at) => sheetOfText(text, isAll ? '{ css }' : `css[${at}]`));
  const styles = readStyles(sources, placeSheets(sources, given, isAll));
  Object.assign(latest, { texts, styles });
  return styles;
}

function sourcesOf(page: Page): Source[] {
  return page.derive('sheets', () => sourcesOfPage(page));
}

function isCssText({ content }: Payload): boolean {
  const { type } = content.mediaType;
  if (type === 'text/css') return true;
  if ('data' in content.source || !['', 'text/plain'].includes(type)) return false;

  const text = content.text();
  if (/^\s*(?:\{\s*"|\[\s*[{"])/.test(text)) {
    throw new SubjectError('The subject is JSON, not CSS.');
  }
  // A comment or a `content` string in CSS may well hold a tag, but not before the first block.
  return !/^(?:\s*<|[^{/]*<[a-z])/i.test(text);
}

export function unreadSheets(unread: Unread[], remedy: string): BlindSpot | undefined {
  if (unread.length === 0) return undefined;
  const urls = unread.map(({ url }) => clip(withoutPassword(url), LONGEST_URL));
  return { unseen: `Linked style sheets are not read: ${joinSome(urls, 5)}`, remedy };
}
