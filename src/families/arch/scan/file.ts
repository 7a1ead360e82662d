import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { checkSize } from '../../../core/index.js';
import { decodeText } from '../../../formats/decoding/index.js';
import { scanAstro, scanSvelte, scanVue } from './component.js';
import { hostStore } from './host.js';
import { isDeclarationFile } from './kinds.js';
import { scanMdx } from './mdx.js';
import { scanScript, type Language } from './script.js';
import type { FileScan, Scan, Source } from './types.js';

const SCANNERS: Record<string, (source: Source, text: string) => Scan> = {
  '.astro': scanAstro,
  '.mdx': scanMdx,
  '.svelte': scanSvelte,
  '.vue': scanVue,
};

const MENTION = /\b(?:from|import|require|src\s*=)\s*\(?\s*["']([^"'\r\n]+)/g;
const COMPUTED =
  /\b(?:import|require)\s*(?:\((?!\s*["'][^"']*["']\s*\))|\.(?!meta\.env))|createRequire|__dirname|\.glob/;

const scans = hostStore('import-scans');

/**
 * The imports written in a source file. A file is parsed again when its content has changed:
 * times and sizes miss an edit that is made within one tick of the clock.
 */
export function scanFile(file: string, withNames = false): FileScan {
  const bytes = readFileSync(file);
  checkSize(bytes.length, file);
  const hash = createHash('sha256').update(bytes).digest('base64') + String(withNames);
  const kept = scans.get(file);
  if (kept?.startsWith(hash)) return JSON.parse(kept.slice(hash.length)) as FileScan;

  const scan = scanText({ file, withNames }, decodeText(bytes, 'text'));
  scans.set(file, hash + JSON.stringify(scan));
  return scan;
}

function scanText(source: Source, text: string): FileScan {
  const scanner = SCANNERS[extname(source.file)];
  const scan = scanner ? scanner(source, text) : scanScript(source, text, languageOf(source.file));
  const { requests, names = [], fault } = scan;
  if (!fault) return { requests: withLines(requests, text), names: withLines(names, text) };

  const mentions = COMPUTED.test(text)
    ? undefined
    : [...text.matchAll(MENTION)].map(([, specifier = '']) => specifier);
  const line = lineCounter(text)(fault.offset);
  return { requests: [], names: [], fault: { message: fault.message, line, mentions } };
}

function languageOf(file: string): Language {
  if (isDeclarationFile(file)) return 'dts';
  if (file.endsWith('.tsx')) return 'tsx';
  // Many projects have JSX in .js files, and allowing it changes the meaning of nothing else.
  return file.endsWith('ts') ? 'ts' : 'jsx';
}

function withLines<Part extends { offset: number }>(
  parts: Part[],
  text: string,
): (Part & { line: number })[] {
  const lineAt = lineCounter(text);
  return parts
    .sort((a, b) => a.offset - b.offset)
    .map((part) => ({ ...part, line: lineAt(part.offset) }));
}

/** Gives the lines of offsets that are asked for in rising order, in one pass over the text. */
function lineCounter(text: string): (offset: number) => number {
  const lineBreak = /\r\n?|\n/g;
  let line = 1;
  let next = lineBreak.exec(text);
  return (offset) => {
    for (; next && next.index < offset; next = lineBreak.exec(text)) line++;
    return line;
  };
}
