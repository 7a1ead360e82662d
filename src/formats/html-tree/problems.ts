import { indent, lineBreaksToLf, plural, unlessVerbose } from '../../core/index.js';

/** Lines and columns count from 1. */
export interface Position {
  startLine: number;
  startCol: number;
}

export interface Problem {
  kind: 'end-tag' | 'dropped-tag' | 'outside-cell' | 'other';
  message: string;
  at: Position | undefined;
  /** The earlier tag that it clashes with. */
  cause?: Position;
}

const MOST_FRAMES = 5;
const FRAME_WIDTH = 100;

/** A paragraph for each of the first problems, with its line of the source. */
export function describeProblems(
  problems: readonly Omit<Problem, 'kind'>[],
  source: string,
): string[] {
  const lines = lineBreaksToLf(source).split('\n');
  const inOrder = problems.toSorted((a, b) => comparePositions(a.at, b.at));
  const paragraphs = inOrder.slice(0, unlessVerbose(MOST_FRAMES)).map(({ message, at }) => {
    if (!at || at.startLine < 1) return message;
    const frame = codeFrame(lines[at.startLine - 1] ?? '', at);
    return `Line ${at.startLine}, column ${at.startCol}: ${message}\n${indent(frame)}`;
  });
  const hidden = problems.length - paragraphs.length;
  return hidden > 0 ? [...paragraphs, `… and ${plural(hidden, 'more problem')}`] : paragraphs;
}

export function comparePositions(a: Position | undefined, b: Position | undefined): number {
  return (a?.startLine ?? 0) - (b?.startLine ?? 0) || (a?.startCol ?? 0) - (b?.startCol ?? 0);
}

function codeFrame(line: string, { startLine, startCol }: Position): string {
  const start = Math.max(0, startCol - 1 - FRAME_WIDTH / 2);
  const end = start + FRAME_WIDTH;
  const cut = start > 0 ? '…' : '';
  const text = `${cut}${line.slice(start, end)}${end < line.length ? '…' : ''}`;
  const gutter = String(startLine);
  const caret = `${' '.repeat(cut.length + startCol - 1 - start)}^`;
  return `${gutter} | ${text.replaceAll('\t', ' ')}\n${' '.repeat(gutter.length)} | ${caret}`;
}
