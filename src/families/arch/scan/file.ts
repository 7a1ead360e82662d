import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { checkSize } from '../../../core/index.js';
import { decodeText } from '../../../formats/decoding/index.js';
import { scanComponent } from './component.js';
import { hostStore } from './host.js';
import { scanScript, type Language } from './script.js';
import type { FileScan } from './types.js';

const SOURCE_FILE = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)$/;
const COMPONENT_FILE = /\.(?:vue|svelte)$/;
const DECLARATION_FILE = /\.d\.[cm]?ts$/;

const scans = hostStore('import-scans');

export function isSourceFile(file: string): boolean {
  return SOURCE_FILE.test(file);
}

/**
 * The imports written in a source file. A file is parsed again when its content has changed:
 * times and sizes miss an edit that is made within one tick of the clock.
 */
export function scanFile(file: string): FileScan {
  const bytes = readFileSync(file);
  checkSize(bytes.length, file);
  const hash = createHash('sha256').update(bytes).digest('base64');
  const kept = scans.get(file);
  if (kept?.startsWith(hash)) return JSON.parse(kept.slice(hash.length)) as FileScan;

  const scan = scanText(file, decodeText(bytes, 'text'));
  scans.set(file, hash + JSON.stringify(scan));
  return scan;
}

function scanText(file: string, text: string): FileScan {
  const { requests, fault } = COMPONENT_FILE.test(file)
    ? scanComponent(file, text)
    : scanScript(file, text, languageOf(file));

  const lineAt = lineCounter(text);
  if (fault) return { requests: [], fault: { message: fault.message, line: lineAt(fault.offset) } };
  return {
    requests: requests
      .sort((a, b) => a.offset - b.offset)
      .map((request) => ({ ...request, line: lineAt(request.offset) })),
  };
}

function languageOf(file: string): Language {
  if (DECLARATION_FILE.test(file)) return 'dts';
  if (file.endsWith('.tsx')) return 'tsx';
  // Many projects have JSX in .js files, and allowing it changes the meaning of nothing else.
  return file.endsWith('ts') ? 'ts' : 'jsx';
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
