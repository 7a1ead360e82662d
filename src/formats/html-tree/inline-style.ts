import { attributeOf, isXmlData, type Element } from './tree.js';

export interface InlineDeclaration {
  /** In lower case, unless it is a custom property. */
  property: string;
  /** With uniform spacing and quotes, and without comments. */
  value: string;
  isImportant: boolean;
}

// A `style` attribute has no rules, so splitting it needs no CSS parser, which is slow to load.
const TOKEN =
  /\/\*[^]*?(?:\*\/|$)|"[^"\\]*(?:\\[^][^"\\]*)*"?|'[^'\\]*(?:\\[^][^'\\]*)*'?|url\(\s*[^\s"')][^)]*\)?|\s+|\\[^]|[\w#%.-]+|[^]/gi;
const IMPORTANT = / ?! ?important$/i;
const NO_SPACE_AFTER = new Set(['(', ',', '/']);
const NO_SPACE_BEFORE = new Set([')', ',', '/']);

/** The statements between the semicolons. One without a colon has `''` as its property. */
export function parseInlineStyle(style: string): InlineDeclaration[] {
  const statements: string[][] = [[]];
  let depth = 0;
  for (const [token] of style.matchAll(TOKEN)) {
    if ('([{'.includes(token)) depth++;
    if (')]}'.includes(token)) depth = Math.max(depth - 1, 0);
    if (token === ';' && depth === 0) statements.push([]);
    else statements.at(-1)?.push(token);
  }
  return statements.map(tidy).filter(Boolean).map(toDeclaration);
}

/** The keyword that an element's `style` attribute gives a property, in lower case. */
export function inlineKeyword(element: Element, property: string): string | undefined {
  const style = attributeOf(element, 'style');
  if (!style?.toLowerCase().includes(property) || isXmlData(element)) return undefined;
  const all = parseInlineStyle(style).filter((one) => one.property === property && one.value);
  return (all.findLast(({ isImportant }) => isImportant) ?? all.at(-1))?.value.toLowerCase();
}

function tidy(tokens: string[]): string {
  let text = '';
  let last = '(';
  let isSpaced = false;
  for (const token of tokens) {
    if (/^(?:\s|\/\*)/.test(token)) {
      isSpaced = true;
      continue;
    }
    const needsSpace = isSpaced && !NO_SPACE_AFTER.has(last) && !NO_SPACE_BEFORE.has(token);
    text += `${needsSpace || last === ',' ? ' ' : ''}${token.replace(/^'([^"\\]*)'$/, '"$1"')}`;
    last = token;
    isSpaced = false;
  }
  return text;
}

function toDeclaration(statement: string): InlineDeclaration {
  const colon = statement.indexOf(':');
  const name = statement.slice(0, Math.max(colon, 0)).trim();
  const value = statement.slice(colon + 1).trim();
  return {
    property: name.startsWith('--') ? name : name.toLowerCase(),
    value: value.replace(IMPORTANT, ''),
    isImportant: IMPORTANT.test(value),
  };
}
