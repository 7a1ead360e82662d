import { startTag, VOID_ELEMENTS } from '../../../formats/html-tree/index.js';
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

export function oneLine({ name, attributes, children }: Shape): string {
  const text = escapeText(children[0]?.text ?? '');
  return `${startTag(name, attributes)}${text}${VOID_ELEMENTS.has(name) ? '' : `</${name}>`}`;
}

function leafLines({ name, text, isExact }: Shape): string[] {
  if (name === '#comment') return [`<!-- ${text} -->`];
  if (!isExact) return [escapeText(text)];
  // The quotes show where the spaces start and end.
  return text.split(/(?<=\n)/).map((line) => `"${escapeText(line)}"`);
}

/** Only as far as is needed to tell text from a tag or an entity. */
function escapeText(text: string): string {
  return text
    .replace(/&(?=[#\w])/g, '&amp;')
    .replace(/</g, '&lt;')
    .replace(/>/g, '&gt;');
}
