import { lineBreaksToLf, UsageError } from '../../../core/index.js';
import {
  attributeName,
  isComment,
  isElement,
  isTextNode,
  type Node,
  type Root,
} from '../../../formats/html-tree/index.js';
import { describePiece, type Piece } from './holes.js';
import type { Hole, Markup } from './markup.js';
import type { Shape } from './shape.js';

// Each value of a `markup` template is parsed as a placeholder, and put into the tree afterwards.
// So no string can become markup, wherever it stands: in a script, or in a value without quotes.

/** A noncharacter, which no real text has. */
const MARK = '\ufdd0';
const PLACEHOLDER = /\$\ufdd0(\d+)\}/g;

export function sourceOf({ strings, values }: Markup): string {
  if ([...strings, ...values].some((text) => typeof text === 'string' && text.includes(MARK))) {
    throw new UsageError('The markup holds U+FDD0, which is not a character.');
  }
  const misplaced = strings.slice(0, -1).findIndex((text) => /<\/?$/.test(text));
  if (misplaced !== -1) throw misplacedValue(misplaced);
  return String.raw({ raw: strings }, ...values.map((_, index) => `$${MARK}${index + 1}}`));
}

/** As a message shows it, with every column in its place. */
export function withPlaceholdersShown(source: string): string {
  return source.replaceAll(MARK, '{');
}

/** Puts the strings in, and leaves the placeholders of the holes. */
export function insertStrings(root: Root, { values }: Markup): void {
  const met = new Set<number>();
  const insert = (text: string): string =>
    text.replace(PLACEHOLDER, (placeholder, number: string) => {
      const value = values[Number(number) - 1];
      met.add(Number(number) - 1);
      return typeof value === 'string' ? lineBreaksToLf(value) : placeholder;
    });
  const visit = (node: Node): void => {
    if (isTextNode(node)) node.value = insert(node.value);
    if (isComment(node)) node.data = insert(node.data);
    if (!isElement(node)) return;
    for (const attribute of node.attrs) attribute.value = insert(attribute.value);
    (node.content ?? node).childNodes.forEach(visit);
  };
  root.childNodes.forEach(visit);

  const lost = values.findIndex((_, index) => !met.has(index));
  if (lost !== -1) throw misplacedValue(lost);
}

/** The shape with its holes, each written as in the template. */
export function withHoles(shape: Shape, template: Markup): Shape {
  const attributes = new Map(shape.attributes);
  const holes = new Map<string, Hole>();
  for (const attribute of shape.element?.attrs ?? []) {
    const name = attributeName(attribute);
    const [before, hole, ...rest] = piecesOf(attribute.value.trim(), template);
    if (!hole || !attributes.has(name)) continue;
    if (before !== '' || rest.length > 1 || rest[0] !== '') {
      throw new UsageError(
        `A pattern stands for a whole attribute value, but this one is a part of \`${name}\`.\n` +
          'Put the rest of the value into the pattern.',
      );
    }
    holes.set(name, hole as Hole);
    attributes.set(name, describePiece(hole));
  }

  const pieces = piecesOf(shape.text, template);
  if (pieces.slice(1, -1).includes('')) {
    throw new UsageError('Two patterns stand side by side, with no text between them. Join them.');
  }
  const children = shape.children.map((child) => withHoles(child, template));
  const text = pieces.map(describePiece).join('');
  return {
    ...shape,
    attributes,
    holes,
    children,
    text,
    pieces: pieces.length > 1 ? pieces : undefined,
  };
}

function piecesOf(text: string, { values }: Markup): Piece[] {
  const parts = text.split(PLACEHOLDER);
  return parts.map((part, index) => (index % 2 === 0 ? part : (values[Number(part) - 1] as Hole)));
}

function misplacedValue(index: number): UsageError {
  return new UsageError(
    `Value ${index + 1} of the markup must stand in an attribute's value or in text.\n` +
      'It cannot be a tag or the name of an attribute.',
  );
}
