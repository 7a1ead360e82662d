import { scanScript } from './script.js';
import type { Request, Scan } from './types.js';

interface Block {
  attributes: Map<string, string>;
  tagOffset: number;
  codeOffset: number;
  /** Missing when the block is never closed. */
  code?: string;
}

const ATTRIBUTE = /([^\s=/]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))/g;
const CODE_TYPE = /^module$|script$|babel$/;

/** The imports in the `<script>` blocks of a Vue or Svelte component. */
export function scanComponent(file: string, text: string): Scan {
  const requests: Request[][] = [];
  for (const { attributes, tagOffset, codeOffset, code } of scriptBlocks(text)) {
    if (code === undefined) {
      return { requests: [], fault: { message: '<script> is never closed', offset: tagOffset } };
    }
    if (!CODE_TYPE.test(attributes.get('type') ?? 'module')) continue;

    // In Svelte, `src` is a URL for the browser.
    const specifier = file.endsWith('.vue') && attributes.get('src');
    if (specifier)
      requests.push([{ specifier, loader: 'import', types: false, offset: tagOffset }]);

    const lang = attributes.get('lang')?.replace('typescript', 'ts');
    const scan = scanScript(file, code, lang === 'ts' || lang === 'tsx' ? lang : 'jsx');
    const moved = <Part extends { offset: number }>(part: Part): Part => ({
      ...part,
      offset: codeOffset + part.offset,
    });
    if (scan.fault) return { requests: [], fault: moved(scan.fault) };
    requests.push(scan.requests.map(moved));
  }
  return { requests: requests.flat() };
}

function* scriptBlocks(text: string): Generator<Block> {
  // A quoted attribute may hold a ">", as Vue's `generic` does.
  const opening = /<!--[^]*?(?:-->|$)|(?<!["'`])<script(?=[\s>])((?:"[^"]*"|'[^']*'|[^"'>])*)>/g;
  for (let tag = opening.exec(text); tag; tag = opening.exec(text)) {
    if (tag[1] === undefined) continue;
    const codeOffset = opening.lastIndex;
    const end = tag[1].endsWith('/') ? codeOffset : text.indexOf('</script', codeOffset);
    const code = end === -1 ? undefined : text.slice(codeOffset, end);
    yield { attributes: attributesOf(tag[1]), tagOffset: tag.index, codeOffset, code };
    opening.lastIndex = Math.max(end, codeOffset);
  }
}

function attributesOf(tag: string): Map<string, string> {
  const attributes = new Map<string, string>();
  for (const [, name = '', double, single, bare] of tag.matchAll(ATTRIBUTE)) {
    attributes.set(name, double ?? single ?? bare ?? '');
  }
  return attributes;
}
