import { isVoid, startTag } from '../../../formats/html-tree/index.js';
import type { Shape } from './shape.js';

/** One tag a line; an element that holds only a line of text stays on one. */
export function printShape(shape: Shape, margin: string, lines: string[]): void {
  if (!shape.element) {
    for (const line of leafLines(shape)) lines.push(margin + line);
  } else if (fitsOneLine(shape)) {
    lines.push(margin + oneLine(shape));
  } else {
    lines.push(margin + startTag(shape.name, shape.attributes));
    for (const child of shape.children) printShape(child, `${margin}  `, lines);
    lines.push(`${margin}</${shape.name}>`);
  }
}

export function fitsOneLine({ children: [first, second] }: Shape): boolean {
  return !first || (!second && first.name === '#text' && !first.text.includes('\n'));
}

export function oneLine({ name, attributes, children: [only], element }: Shape): string {
  const text = only ? writtenText(only) : '';
  return `${startTag(name, attributes)}${text}${element && isVoid(element) ? '' : `</${name}>`}`;
}

function leafLines(shape: Shape): string[] {
  if (shape.name === '#comment') return [`<!-- ${shape.text} -->`];
  const text = writtenText(shape);
  if (!shape.isExact) return [text];
  // The quotes show where the spaces start and end.
  return text.split(/(?<=\n)/).map((line) => `"${line}"`);
}

/** Escaped only as far as is needed to tell text from a tag or an entity. */
function writtenText({ text, isRaw }: Shape): string {
  if (isRaw) return text;
  return text
    .replace(/&(?=[#\w])/g, '&amp;')
    .replace(/</g, '&lt;')
    .replace(/>/g, '&gt;');
}
