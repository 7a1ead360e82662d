import { blank, bracedExpressions, endOfCode, scanExpressions } from './markup.js';
import { joinScans, scanPart } from './script.js';
import type { Scan, Source } from './types.js';

const FRONTMATTER = /^---[ \t]*\r?\n[^]*?\n---/;
const BLANK_LINE = '\\n[ \\t]*\\r?\\n';
const INLINE_CODE_OR_ESCAPE = /\\[^]|(?<![`{])(`+)(?!`)(?:(?!\1(?!`)).)+\1/g;

/** The `import` and `export` blocks and the expressions of an MDX page, but not its examples. */
export function scanMdx(source: Source, text: string): Scan {
  const frontmatter = FRONTMATTER.exec(text)?.[0] ?? '';
  const scans = [scanLayout(frontmatter)];
  let prose = ' '.repeat(frontmatter.length);

  const landmark = /^(?:[ \t>*-]*(?<fence>`{3,}(?!.*`)|~{3,})|(?:import|export)[ {*])/gm;
  landmark.lastIndex = frontmatter.length;
  for (let match = landmark.exec(text); match; match = landmark.exec(text)) {
    const { index: start, groups: { fence } = {} } = match;
    if (!fence && !startsBlock(text, start)) continue;
    const end = fence
      ? endOfFence(text, landmark.lastIndex, fence)
      : endOfCode(text, start, '(){}[\\]', BLANK_LINE);
    if (!fence) scans.push(scanPart(source, text.slice(start, end), 'tsx', start));
    prose += text.slice(prose.length, start) + ' '.repeat(end - start);
    landmark.lastIndex = end;
  }
  prose = blank(prose + text.slice(prose.length), INLINE_CODE_OR_ESCAPE);
  return joinScans([...scans, scanExpressions(source, bracedExpressions(prose))]);
}

/** Astro imports the component that the frontmatter names. */
function scanLayout(frontmatter: string): Scan {
  const match = /^layout:[ \t]*["']?([^\s"']+)/m.exec(frontmatter);
  const [specifier, offset] = [match?.[1], match?.index ?? 0];
  if (!specifier?.includes('/')) return { requests: [] };
  return { requests: [{ specifier, loader: 'import', types: false, isOptional: true, offset }] };
}

function endOfFence(text: string, start: number, fence: string): number {
  const closing = new RegExp(`\\n[ \\t>]*${fence}${fence[0]}*[ \\t]*$`, 'gm');
  closing.lastIndex = start;
  return closing.test(text) ? closing.lastIndex : text.length;
}

/** Within a paragraph, a line that starts with "import" is prose. */
function startsBlock(text: string, start: number): boolean {
  const lineAbove = text.slice(text.lastIndexOf('\n', start - 2) + 1, start).trim();
  return /^(?:$|#|```|~~~|---$|<.*>$|\{.*\}$)/.test(lineAbove);
}
