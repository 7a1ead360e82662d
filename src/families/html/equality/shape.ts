import {
  collapseSpaces,
  defaultDisplay,
  htmlName,
  isComment,
  isElement,
  isTextNode,
  keepsWhitespace,
  type Element,
  type Node,
} from '../../../formats/html-tree/index.js';
import { plainAttributes } from './attributes.js';
import type { Piece } from './holes.js';
import { Line, type Gap } from './line.js';
import type { Hole } from './markup.js';

/** What counts as a difference. */
export interface Rules {
  /** Allows extra attributes, classes and children. */
  partial?: boolean;
  whitespace?: 'ignore' | 'exact';
  attributes?: boolean;
  text?: boolean;
  comments?: boolean;
  /** Whether the spaces between inline content count. */
  gaps?: boolean;
}

/** A node with all that equality ignores taken out. */
export interface Shape {
  /** A tag name, `#text` or `#comment`. */
  name: string;
  attributes: ReadonlyMap<string, string>;
  children: readonly Shape[];
  text: string;
  /** Whether every space of `text` counts. */
  isExact: boolean;
  gap: Gap;
  element?: Element;
  /** Whether it is the text of a script or its like, in which entities mean nothing. */
  isRaw?: boolean;
  /** The attributes that are holes. Every shape of a `markup` template has this. */
  holes?: ReadonlyMap<string, Hole>;
  /** Its text, if that has holes. */
  pieces?: readonly Piece[];
}

const RAW_TEXT = /^(?:iframe|noembed|noframes|noscript|script|style|xmp)$/;
const NO_ATTRIBUTES = new Map<string, string>();

export function shapesOf(nodes: readonly Node[], rules: Rules, isInPre: boolean): Shape[] {
  return shapeAll(nodes, rules, isInPre, new Line());
}

function shapeAll(nodes: readonly Node[], rules: Rules, isInPre: boolean, line: Line): Shape[] {
  const shapes: Shape[] = [];
  // Text that only an ignored comment splits is one text.
  let text = '';
  const endText = (): void => {
    const shape = text === '' ? undefined : shapeText(text, rules, isInPre, line);
    if (shape) shapes.push(shape);
    text = '';
  };

  for (const node of nodes) {
    if (isTextNode(node)) {
      if (rules.text !== false) text += node.value;
    } else if (isElement(node)) {
      endText();
      shapes.push(shapeElement(node, rules, isInPre, line));
    } else if (rules.comments && isComment(node)) {
      endText();
      shapes.push(leaf('#comment', collapseSpaces(node.data), 'either'));
    }
  }
  endText();
  return shapes;
}

function shapeText(raw: string, rules: Rules, isInPre: boolean, line: Line): Shape | undefined {
  if (rules.whitespace === 'exact' || (isInPre && rules.whitespace !== 'ignore')) {
    return { ...leaf('#text', raw, line.addContent()), isExact: true };
  }
  const start = raw.search(/[^ \t\n\r\f]/);
  line.addWhitespace(start === -1 ? raw : raw.slice(0, start));
  if (start === -1) return undefined;

  const text = collapseSpaces(raw);
  const shape = leaf('#text', text, line.addContent());
  line.addWhitespace(raw.slice(raw.lastIndexOf(text.slice(-1)) + 1));
  return shape;
}

function shapeElement(element: Element, rules: Rules, isInPre: boolean, line: Line): Shape {
  const display = defaultDisplay(element);
  const nodes = (element.content ?? element).childNodes;
  // An empty inline element is most often an icon, so the spaces around it show.
  const isContent = display === 'box' || (display === 'inline' && nodes.every(isBlank));
  let gap = isContent ? line.addContent() : 'either';
  if (display === 'block') line.end();

  const isPre = isInPre || keepsWhitespace(element);
  const children = shapeAll(nodes, rules, isPre, display === 'inline' ? line : new Line());
  if (RAW_TEXT.test(htmlName(element))) for (const child of children) child.isRaw = true;
  // A space before the first word of `<b>word</b>` is best named as one before the `<b>`.
  const [first] = children;
  if (first && display === 'inline' && !isContent) [gap, first.gap] = [first.gap, 'either'];

  const hasAttributes = element.attrs.length > 0 && rules.attributes !== false;
  const attributes = hasAttributes ? plainAttributes(element) : NO_ATTRIBUTES;
  return { name: element.tagName, attributes, children, text: '', isExact: false, gap, element };
}

function isBlank(node: Node): boolean {
  return isTextNode(node) ? !/[^ \t\n\r\f]/.test(node.value) : !isElement(node);
}

function leaf(name: string, text: string, gap: Gap): Shape {
  // An accent typed apart from its letter would make a diff of two lines that look the same.
  const composed = text.normalize();
  return { name, attributes: NO_ATTRIBUTES, children: [], text: composed, isExact: false, gap };
}
