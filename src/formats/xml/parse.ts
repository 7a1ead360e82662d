import { SaxesParser, type SaxesTagNS } from 'saxes';
import { SubjectError, UsageError } from '../../core/index.js';
import {
  attributeOf,
  checkDepth,
  checkElementCount,
  closest,
  createElement,
  describeProblems,
  isTextNode,
  Page,
  type Element,
  type Location,
  type Node,
  type Parent,
  type Position,
  type Root,
} from '../html-tree/index.js';
import { Doctype } from './doctype.js';

interface Options {
  /** For a fragment: the namespaces of the place where it stands. */
  resolvePrefix?: (prefix: string) => string | undefined;
  withPositions?: boolean;
  /** Makes the error for a paragraph that says what is wrong, and where. */
  malformed: (problem: string) => Error;
}

/** The same tree as that of HTML, so that every matcher reads it. Names keep their prefixes. */
export function parseXmlPage(source: string, withPositions = false): Page {
  const malformed = (problem: string): Error =>
    new SubjectError(`The XML cannot be read.\n\n${problem}`);
  const root = parseXml(source, { withPositions, malformed });
  return new Page(root, source, [], () => parseXmlPage(source, true));
}

/** Expected markup, which may use the prefixes of the page without declaring them. */
export function parseXmlFragment(source: string, context: Element | undefined): Root {
  const resolvePrefix = (prefix: string): string => {
    const name = prefix === '' ? 'xmlns' : `xmlns:${prefix}`;
    const declaring = closest(context, (element) => attributeOf(element, name) !== undefined);
    return (declaring && attributeOf(declaring, name)) ?? prefix;
  };
  const malformed = (problem: string): Error =>
    new UsageError(
      `The subject is XML, and the expected markup is malformed as that.\n\n${problem}`,
    );
  const hasProlog = /^(?:<\?xml\s|<!DOCTYPE\s)/.test(source);
  return parseXml(source, { resolvePrefix: hasProlog ? undefined : resolvePrefix, malformed });
}

function parseXml(source: string, { resolvePrefix, withPositions, malformed }: Options): Root {
  const fragment = resolvePrefix !== undefined;
  const parser = new SaxesParser({ xmlns: true, fragment, resolvePrefix });
  const root: Root = { nodeName: '#document', mode: 'no-quirks', isXml: true, childNodes: [] };
  const open: Element[] = [];
  const positionAt = positionsIn(source);
  let count = 0;
  let closed: Element | undefined;

  function fail(reason: string): never {
    const at = { startLine: parser.line, startCol: Math.max(parser.columnIndex, 1) };
    throw malformed(describeProblems([{ message: reason, at }], source).join(''));
  }
  const parent = (): Parent => open.at(-1) ?? root;
  const append = (node: Node, start?: () => number): void => {
    parent().childNodes.push(Object.assign(node, { parentNode: parent() }));
    if (!withPositions || !start) return;
    const startOffset = start();
    node.sourceCodeLocation = { ...positionAt(startOffset), startOffset } as Location;
    endHere(node);
  };
  const endHere = ({ sourceCodeLocation }: Node): void => {
    if (!sourceCodeLocation) return;
    const { startLine: endLine, startCol: endCol } = positionAt(parser.position);
    Object.assign(sourceCodeLocation, { endLine, endCol, endOffset: parser.position });
  };
  const lastStart = (opening: string) => () => source.lastIndexOf(opening, parser.position - 1);
  const addText = (value: string): void => {
    const last = parent().childNodes.at(-1);
    if (last && isTextNode(last)) last.value += value;
    else if (open.length > 0 || fragment) append({ nodeName: '#text', value, parentNode: null });
  };

  let doctype = new Doctype('', source.length, fail);
  parser.ENTITIES = new Proxy({}, { get: (_, name: string) => expand(name) });
  // saxes reads an entity up to the next semicolon, however far that is.
  const expand = (name: string): string =>
    /^[^\s<>&"']+$/.test(name) ? doctype.expand(name) : failAtAmpersand(name.length + 2);
  function failAtAmpersand(distance: number): never {
    const at = positionsIn(source)(bareAmpersand(source, parser.position - distance));
    throw malformed(
      describeProblems([{ message: 'An & must be written &amp;', at }], source).join(''),
    );
  }

  let lastTagEnd = 0;
  parser.on('doctype', (text) => (doctype = new Doctype(text, source.length, fail)));
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('comment', (data) =>
    append({ nodeName: '#comment', data, parentNode: null }, lastStart('<!--')),
  );
  parser.on('opentag', (tag) => {
    checkDepth(open.length + 1, 'The XML');
    checkElementCount(++count, 'The XML');
    const element = elementOf(tag);
    doctype.addDefaults(tag.name, element.attrs);
    append(element, lastStart('<'));
    open.push(element);
    lastTagEnd = parser.position;
  });
  parser.on('closetag', () => {
    closed = open.pop();
    if (closed) endHere(closed);
    lastTagEnd = parser.position;
  });
  parser.on('error', ({ message }) => {
    const reason = message.replace(/^\d+:\d+: |\.$/g, '');
    if (reason === 'unexpected close tag') fail(`This end tag does not close <${closed?.tagName}>`);
    const ranOut = /^(?:unclosed tag|unexpected end)/.test(reason);
    if (ranOut && bareAmpersand(source, lastTagEnd) !== -1) {
      failAtAmpersand(parser.position - lastTagEnd);
    }
    fail(reason.charAt(0).toUpperCase() + reason.slice(1));
  });
  parser.write(source).close();
  return root;
}

function elementOf({ name, uri, attributes }: SaxesTagNS): Element {
  const attrs = Object.values(attributes).map(({ name, value }) => ({ name, value }));
  return createElement(name, uri, attrs);
}

function bareAmpersand(source: string, from: number): number {
  const pattern = /&(?![^\s<>&"';]+;)/g;
  pattern.lastIndex = from;
  return pattern.exec(source)?.index ?? -1;
}

/** Turns offsets, which must not go back, into lines and columns. */
function positionsIn(source: string): (offset: number) => Position {
  const lineBreaks = source.matchAll(/\r\n?|\n/g);
  let next = lineBreaks.next();
  let [startLine, lineStart] = [1, 0];
  return (offset) => {
    for (; !next.done && next.value.index < offset; next = lineBreaks.next()) {
      startLine++;
      lineStart = next.value.index + next.value[0].length;
    }
    return { startLine, startCol: offset - lineStart + 1 };
  };
}
