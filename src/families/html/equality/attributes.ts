import {
  attributeName,
  collapseSpaces,
  htmlName,
  isXmlData,
  parseInlineStyle,
  splitOnSpaces,
  type Element,
} from '../../../formats/html-tree/index.js';

/** These are on by being there: `checked="false"` is checked. */
const BOOLEAN = new Set(
  `allowfullscreen async autofocus autoplay checked controls default defer disabled formnovalidate
  hidden inert ismap itemscope loop multiple muted nomodule noshade novalidate nowrap open
  playsinline readonly required reversed selected shadowrootclonable shadowrootdelegatesfocus
  shadowrootserializable`.split(/\s+/),
);

/** An element's attributes, each with the one spelling that stands for all equal ones. */
export function plainAttributes(element: Element): Map<string, string> {
  const names = element.attrs.map((one) => [attributeName(one), one.value] as const);
  names.sort(([a], [b]) => (a < b ? -1 : 1));
  return new Map(names.map(([name, value]) => [name, plainValue(element, name, value)]));
}

export function plainValue(element: Element, name: string, value: string): string {
  if (name === 'value' || isXmlData(element)) return value;
  if (name === 'class') return [...new Set(splitOnSpaces(value))].sort().join(' ');
  if (name === 'style') return plainStyle(value);
  if (!BOOLEAN.has(name)) return collapseSpaces(value);

  const keyword = value.toLowerCase();
  if (name === 'hidden' && keyword === 'until-found') return keyword;
  // A custom element may well read `open="false"` as false.
  const isBuiltIn = htmlName(element) !== '' && !element.tagName.includes('-');
  return isBuiltIn || keyword === name ? '' : collapseSpaces(value);
}

function plainStyle(style: string): string {
  const declarations = parseInlineStyle(style).map(
    ({ property, value, isImportant }) =>
      `${property && `${property}: `}${value}${isImportant ? ' !important' : ''}`,
  );
  return declarations.join('; ');
}
