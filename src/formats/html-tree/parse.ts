import {
  defaultTreeAdapter,
  type DefaultTreeAdapterMap,
  type ParserError,
  type ParserOptions,
} from 'parse5';
import type { Problem } from './problems.js';
import { createElement, type Element, type Root } from './tree.js';
import { WatchfulParser } from './watchful-parser.js';

export interface ParseOptions {
  /** Parses a document, even if the markup has none of a document's tags. */
  asDocument?: boolean;
  /** The element that a fragment stands in. By default any element may start it, `<tr>` too. */
  context?: Element;
  /** Keeps source positions and syntax errors, which more than doubles the time. */
  withPositions?: boolean;
  skipsVoidEndTags?: boolean;
}

export interface Parsed {
  root: Root;
  problems: Problem[];
}

type Options = ParserOptions<DefaultTreeAdapterMap>;

const OPENS_AS_DOCUMENT = /^\s*<(?:!doctype|html[\s>])/i;
const treeAdapter = {
  ...defaultTreeAdapter,
  createElement,
  setTemplateContent(template: Element, content: Root) {
    template.content = Object.assign(content, { host: template });
  },
} as Options['treeAdapter'];

/** Parses markup as a document if it has a doctype, `<html>`, `<head>` or `<body>`. */
export function parseMarkup(source: string, options: ParseOptions = {}): Parsed {
  const isDocument = options.asDocument || OPENS_AS_DOCUMENT.test(source);
  const settings: Options = { treeAdapter };
  if (options.withPositions) {
    settings.onParseError = (error) => parser.problems.push(syntaxProblem(error));
  }
  const context = (options.context ?? null) as DefaultTreeAdapterMap['element'] | null;
  const parser = isDocument
    ? new WatchfulParser(settings)
    : (WatchfulParser.getFragmentParser(context, settings) as WatchfulParser);
  parser.skipsVoidEndTags = options.skipsVoidEndTags ?? false;
  parser.tokenizer.write(source, true);

  if (!isDocument && parser.hasDocumentTags) {
    return parseMarkup(source, { ...options, asDocument: true });
  }
  const root = isDocument ? parser.document : parser.getFragment();
  return { root: root as Root, problems: parser.problems };
}

/** The codes are the HTML standard's, such as `duplicate-attribute`. */
function syntaxProblem(error: ParserError): Problem {
  return { kind: 'other', message: `Parse error: ${error.code}`, at: error };
}
