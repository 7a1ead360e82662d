import {
  attributeName,
  htmlName,
  isDoctype,
  isElement,
  isTextNode,
  isXmlData,
  type Attribute,
  type Element,
  type Node,
} from './tree.js';
import { collapseSpaces, splitOnSpaces, wordSet } from './words.js';

// What this file prints is stored in users' snapshot files, so it must never change. That is why it
// has lists of its own, and shares none with equality or visibility, which follow the browsers.

const TEXT_LEVEL = wordSet(`a abbr b bdi bdo cite code data del dfn em i ins kbd mark q rp rt ruby s
  samp small span strong sub sup time u var wbr`);
const VOID = wordSet(`area base basefont bgsound br col embed frame hr img input keygen link meta
  param source track wbr`);
const EXACT = wordSet('listing pre textarea');
const RAW_TEXT = wordSet('iframe noembed noframes noscript plaintext script style xmp');
const BOOLEAN = wordSet(`async autofocus checked defer disabled hidden multiple novalidate open
  readonly required selected`);

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\u00a0': '&nbsp;',
};
// Controls, and what draws nothing or passes for a space.
const UNSEEN =
  '\\0-\\x08\\x0b-\\x1f\\x7f-\\xa0\\xad\\u2000-\\u200b\\u200e\\u200f\\u2028-\\u202f\\u2060-\\u2069\\ufeff';
const IN_TEXT = new RegExp(`[&<>${UNSEEN}]`, 'g');
const IN_VALUE = new RegExp(`[&"\\t\\n${UNSEEN}]`, 'g');
const INDENT = '  ';

/** Tidy markup, which stays the same when the source is only formatted anew. */
export function printSnapshot(nodes: readonly Node[], isInPre: boolean): string {
  if (isInPre) return nodes.map(asWritten).join('');
  const lines: string[] = [];
  printNodes(nodes, '', lines);
  return lines.join('\n');
}

function printNodes(nodes: readonly Node[], margin: string, lines: string[]): void {
  let run: Node[] = [];
  const endRun = (): void => {
    for (const line of linesOfRun(run)) lines.push(margin + line);
    run = [];
  };
  for (const node of nodes) {
    if (isInline(node)) {
      run.push(node);
      continue;
    }
    endRun();
    if (isElement(node)) printElement(node, margin, lines);
    if (isDoctype(node)) lines.push(`<!doctype ${node.name}>`);
  }
  endRun();
}

function printElement(element: Element, margin: string, lines: string[]): void {
  const name = htmlName(element);
  if (EXACT.has(name)) {
    lines.push(margin + asWritten(element));
    return;
  }
  const children = childrenOf(element);
  const isFlat = children.every(isInline);
  const start = lines.push(margin + startTag(element));
  if (RAW_TEXT.has(name)) {
    for (const line of linesOfCode(children)) lines.push(margin + INDENT + line);
  } else {
    printNodes(children, margin + INDENT, lines);
  }

  if (isFlat && lines.length <= start + 1) {
    const [only = ''] = lines.splice(start);
    lines[start - 1] += only.slice(margin.length + INDENT.length) + endTag(element);
  } else {
    lines.push(margin + endTag(element));
  }
}

function isInline(node: Node): boolean {
  if (!isElement(node)) return !isDoctype(node);
  return TEXT_LEVEL.has(htmlName(node)) && node.childNodes.every(isInline);
}

/** A sentence is one line. Elements with only spaces between them, such as links, get one each. */
function linesOfRun(run: readonly Node[]): string[] {
  const hasWords = run.some((node) => isTextNode(node) && collapseSpaces(node.value) !== '');
  const groups: Node[][] = [[]];
  for (const node of run) {
    if (!hasWords && isTextNode(node) && node.value !== '') groups.push([]);
    else groups.at(-1)?.push(node);
  }
  return groups.map(oneLine).filter(Boolean);
}

/** A space just inside a tag reads as one just outside it, and is printed there. */
function oneLine(nodes: readonly Node[]): string {
  let line = '';
  let waitingTags = '';
  let isSpaced = false;
  const write = (content: string): void => {
    line += `${isSpaced && line !== '' ? ' ' : ''}${waitingTags}${content}`;
    [waitingTags, isSpaced] = ['', false];
  };
  const visit = (node: Node): void => {
    if (isTextNode(node)) {
      isSpaced ||= /^[ \t\n\r\f]/.test(node.value);
      const words = collapseSpaces(node.value);
      if (words !== '') write(escape(words, IN_TEXT));
      isSpaced ||= /[ \t\n\r\f]$/.test(node.value);
    } else if (isElement(node)) {
      waitingTags += startTag(node);
      node.childNodes.forEach(visit);
      if (waitingTags === '') line += endTag(node);
      else write(endTag(node));
    }
  };
  nodes.forEach(visit);
  return line;
}

function linesOfCode(nodes: readonly Node[]): string[] {
  const code = nodes.map((node) => (isTextNode(node) ? node.value : asWritten(node))).join('');
  return code
    .split(/[\r\n]/)
    .map((line) => line.trim())
    .filter(Boolean);
}

function asWritten(node: Node): string {
  if (isTextNode(node)) return escape(node.value, IN_TEXT);
  if (!isElement(node)) return '';
  const content = childrenOf(node).map(asWritten).join('');
  // A parser drops one line break after these start tags.
  const lead = EXACT.has(htmlName(node)) && content.startsWith('\n') ? '\n' : '';
  return `${startTag(node)}${lead}${content}${endTag(node)}`;
}

function childrenOf(element: Element): Node[] {
  return (element.content ?? element).childNodes;
}

function startTag(element: Element): string {
  const sorted = element.attrs.toSorted((a, b) => (attributeName(a) < attributeName(b) ? -1 : 1));
  const written = sorted.map((attribute) => {
    const value = escape(tidyValue(element, attribute), IN_VALUE);
    const isBare = value === '' && htmlName(element) !== '';
    return ` ${attributeName(attribute)}${isBare ? '' : `="${value}"`}`;
  });
  return `<${element.tagName}${written.join('')}>`;
}

function tidyValue(element: Element, { name, value }: Attribute): string {
  if (name === 'value' || isXmlData(element)) return value;
  if (name === 'class') return [...new Set(splitOnSpaces(value))].sort().join(' ');
  return BOOLEAN.has(name) && value.toLowerCase() === name ? '' : collapseSpaces(value);
}

function endTag(element: Element): string {
  return VOID.has(htmlName(element)) ? '' : `</${element.tagName}>`;
}

function escape(text: string, special: RegExp): string {
  return text.replace(special, (one) => ENTITIES[one] ?? `&#${one.charCodeAt(0)};`);
}
