import type { CssSyntaxError, Root } from 'postcss';
import parse from 'postcss/lib/parse';
import { isError, SubjectError } from '../../core/index.js';
import {
  attributeOf,
  describeProblems,
  ownTextOf,
  type Element,
  type Page,
  type Position,
  type Problem,
} from '../html-tree/index.js';
import { remember } from './remember.js';

/** The CSS of one `<style>` element, or of a whole file. */
export interface Sheet {
  text: string;
  media?: string;
  /** What messages call a sheet that is not part of the subject. */
  name?: string;
  /** Turns a position in `text` into one in the file that the sheet is part of. */
  locate(line?: number, column?: number): Position | undefined;
  /** That file. */
  source: string;
}

export function sheetOfText(text: string, name?: string): Sheet {
  const locate = (startLine = 1, startCol = 1): Position => ({ startLine, startCol });
  return { text, name, source: text, locate };
}

/** `undefined` unless the element is a `<style>` with CSS. */
export function sheetOfElement(element: Element, page: Page): Sheet | undefined {
  const isCss = /^(?:text\/css)?$/i.test(attributeOf(element, 'type') ?? '');
  if (element.tagName !== 'style' || !isCss) return undefined;

  const sheet = { ...sheetOfText(ownTextOf(element)), media: attributeOf(element, 'media') };
  if (page.source === undefined) return sheet;
  const locate = (line = 1, column = 1): Position | undefined => {
    const tag = page.locationOf(element)?.startTag;
    const startCol = line === 1 ? (tag?.endCol ?? 1) + column - 1 : column;
    return tag && { startLine: tag.endLine + line - 1, startCol };
  };
  return { ...sheet, source: page.source, locate };
}

// Without `map: false`, postcss reads the file that a sourceMappingURL comment names.
const parseText = remember(16, (text) => parse(text, { map: false }) as Root);

export function tryParse(sheet: Sheet): { root: Root; problem?: undefined } | { problem: Problem } {
  // Old pages and emails wrap their CSS in an HTML comment, which CSS passes over.
  const text = sheet.text.replace(/^(\s*)<!--/, '$1    ').replace(/-->(?=\s*$)/, '');
  try {
    return { root: parseText(text) };
  } catch (error) {
    if (!isError(error) || error.name !== 'CssSyntaxError') throw error;
    const { reason, line, column } = error as CssSyntaxError;
    return { problem: { kind: 'other', message: reason, at: sheet.locate(line, column) } };
  }
}

/** A browser skips to where it can go on, and guessing how far could give a wrong answer. */
export function parseSheet(sheet: Sheet): Root {
  const parsed = tryParse(sheet);
  if (!parsed.problem) return parsed.root;
  const [frame] = describeProblems([parsed.problem], sheet.source);
  throw new SubjectError(`${sheet.name ?? 'The CSS'} has a syntax error.\n\n${frame}`);
}
