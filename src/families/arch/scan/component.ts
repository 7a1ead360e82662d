import {
  blank,
  bracedExpressions,
  endOfCode,
  namesInTemplate,
  scanExpressions,
  vueExpressions,
} from './markup.js';
import { joinScans, scanPart } from './script.js';
import type { Request, Scan, Source } from './types.js';

/** A `<script>` or `<style>` element. */
interface Block {
  tag: string;
  attributes: Map<string, string>;
  start: number;
  codeOffset: number;
  /** Missing when the block is never closed. */
  code?: string;
}

const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;
const CODE_TYPE = /^module$|script$|babel$/;
const HTML_COMMENT = /<!--[^]*?(?:-->|$)/g;
const FRONTMATTER_START = /^(?:\s|<!--(?:(?!-->)[^])*-->)*---/;

export function scanVue(source: Source, text: string): Scan {
  const { scripts, markup } = split(text);
  const expressions = vueExpressions(markup);
  const scan = joinScans([
    ...scripts.flatMap((block) => [scanSrc(block), scanBlock(source, block)]),
    scanExpressions(source, expressions),
  ]);
  if (!source.withNames) return scan;

  // The template can use what the scripts declare.
  const declared = new Set(scan.declared);
  const inTemplate = namesInTemplate(markup, expressions).filter(({ name }) => !declared.has(name));
  return { ...scan, names: [...(scan.names ?? []), ...inTemplate] };
}

/** Here `src` is a URL for the browser. */
export function scanSvelte(source: Source, text: string): Scan {
  const { scripts, markup } = split(text);
  return joinScans([
    ...scripts.map((block) => scanBlock(source, block)),
    scanExpressions(source, bracedExpressions(markup)),
  ]);
}

export function scanAstro(source: Source, text: string): Scan {
  const { scan, end } = scanFrontmatter(source, text);
  const { scripts, markup } = split(' '.repeat(end) + text.slice(end));
  const scans = scripts.map((block): Scan => {
    // Astro bundles a script that has no attribute but `src`. The others go to the browser as they
    // are, so what they name may be an address.
    const isBundled = [...block.attributes.keys()].every((name) => name === 'src');
    const inner = scanBlock(source, block, 'ts');
    const requests = [
      ...(isBundled ? scanSrc(block).requests.map(optional) : []),
      ...(isBundled ? inner.requests : inner.requests.map(optional)),
    ];
    return { requests, fault: isBundled ? inner.fault : undefined };
  });
  return joinScans([scan, ...scans, scanExpressions(source, bracedExpressions(markup))]);
}

function optional(request: Request): Request {
  return { ...request, isOptional: true };
}

function scanFrontmatter(source: Source, text: string): { scan: Scan; end: number } {
  const start = FRONTMATTER_START.exec(text)?.[0].length;
  if (start === undefined) return { scan: { requests: [] }, end: 0 };

  // A template literal may hold a line of dashes too.
  const fence = /^[ \t]*---/gm;
  fence.lastIndex = start;
  let first: Scan | undefined;
  for (let tries = 0, match; tries < 10 && (match = fence.exec(text)); tries++) {
    const scan = scanPart(source, text.slice(start, match.index), 'ts', start);
    if (!scan.fault) return { scan, end: fence.lastIndex };
    first ??= scan;
  }
  return { scan: first ?? neverClosed('The frontmatter', start), end: text.length };
}

function scanSrc({ attributes, start }: Block): Scan {
  const specifier = attributes.get('src');
  if (!specifier || !isCode(attributes)) return { requests: [] };
  return { requests: [{ specifier, loader: 'import', types: false, offset: start }] };
}

function scanBlock(source: Source, block: Block, usual = 'js'): Scan {
  const { attributes, start, codeOffset, code } = block;
  if (code === undefined) return neverClosed('<script>', start);
  if (!isCode(attributes)) return { requests: [] };
  const lang = (attributes.get('lang') ?? usual).replace('typescript', 'ts');
  return scanPart(source, code, lang === 'ts' || lang === 'tsx' ? lang : 'jsx', codeOffset);
}

function isCode(attributes: Map<string, string>): boolean {
  return CODE_TYPE.test(attributes.get('type') ?? 'module');
}

function neverClosed(what: string, offset: number): Scan {
  return { requests: [], fault: { message: `${what} is never closed`, offset } };
}

/** The scripts, and the text with spaces in place of scripts, styles and comments. */
function split(text: string): { scripts: Block[]; markup: string } {
  const blocks = [...blocksOf(text)];
  let markup = '';
  for (const { codeOffset, code = '' } of blocks) {
    markup += text.slice(markup.length, codeOffset) + ' '.repeat(code.length);
  }
  markup = blank(markup + text.slice(markup.length), HTML_COMMENT);
  return { scripts: blocks.filter(({ tag }) => tag === 'script'), markup };
}

function* blocksOf(text: string): Generator<Block> {
  const lastStyleEnd = text.lastIndexOf('</style');
  // A tag in a string, or in an example that a template literal holds, is no element.
  const opening =
    /<!--[^]*?(?:-->|$)|\{\s*`[^\\`]*(?:\\[^][^\\`]*)*`|(?<!["'`])<(script|style)(?=[\s>])/g;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const tag = match[1];
    if (tag === undefined) continue;
    const codeOffset = endOfTag(text, opening.lastIndex);
    const inTag = text.slice(opening.lastIndex, codeOffset - 1);
    if (tag === 'style' && codeOffset > lastStyleEnd) continue;
    const end = inTag.endsWith('/') ? codeOffset : text.indexOf(`</${tag}`, codeOffset);
    const code = end === -1 ? undefined : text.slice(codeOffset, end);
    yield { tag, attributes: attributesOf(inTag), start: match.index, codeOffset, code };
    if (end === -1) return;
    opening.lastIndex = Math.max(end, codeOffset);
  }
}

/** A value in quotes or braces may hold a ">", as Vue's `generic` does. */
function endOfTag(text: string, start: number): number {
  const landmark = /"[^"]*"|'[^']*'|[{>]/g;
  landmark.lastIndex = start;
  for (let match = landmark.exec(text); match; match = landmark.exec(text)) {
    if (match[0] === '>') return landmark.lastIndex;
    if (match[0] === '{') landmark.lastIndex = endOfCode(text, landmark.lastIndex, '{}', '\\}');
  }
  return text.length;
}

function attributesOf(tag: string): Map<string, string> {
  const attributes = new Map<string, string>();
  for (const [, name = '', double, single, bare] of tag.matchAll(ATTRIBUTE)) {
    attributes.set(name, double ?? single ?? bare ?? '');
  }
  return attributes;
}
