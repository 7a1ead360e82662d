import { compareLines, excerpt, type Span } from './changed-words.js';
import { findEdits } from './edits/index.js';
import type { Diff } from './explanation.js';
import type { Palette } from './palette.js';
import { plural, unlessVerbose } from './words.js';

type Side = 'expected' | 'received';

const CONTEXT_LINES = 3;
const MOST_CHANGED_LINES = 10;
const LINE_SEARCH = { window: 1000, patience: 2000 };
const SIGNS = { expected: '-', received: '+' };

export function renderDiff({ expected, received }: Diff, palette: Palette): string[] {
  const edits = findEdits(expected, received, LINE_SEARCH);
  const body = edits.flatMap((edit, index) =>
    edit.common
      ? commonLines(edit.common, index > 0, index < edits.length - 1, palette)
      : changedLines(edit.expected, edit.received, palette),
  );
  return [palette.expected('- Expected'), palette.received('+ Received'), '', ...body];
}

function commonLines(
  lines: string[],
  followsChange: boolean,
  precedesChange: boolean,
  palette: Palette,
): string[] {
  const head = followsChange ? unlessVerbose(CONTEXT_LINES) : 0;
  const tail = precedesChange ? unlessVerbose(CONTEXT_LINES) : 0;
  const hidden = lines.length - head - tail;
  const shown =
    hidden <= 1
      ? lines
      : [
          ...lines.slice(0, head),
          `… ${plural(hidden, 'equal line')}`,
          ...lines.slice(lines.length - tail),
        ];
  return shown.map((line) => palette.dim(`  ${excerpt(line)}`));
}

function changedLines(expected: string[], received: string[], palette: Palette): string[] {
  const most = unlessVerbose(MOST_CHANGED_LINES);
  const pairs = expected
    .slice(0, Math.min(received.length, most))
    .map((line, index) => compareLines(line, received[index] ?? ''));
  // When lines were also added or removed, the pairs are a guess that may mark the wrong words.
  const isAligned = expected.length === received.length;

  const render = (side: Side, lines: string[]): string[] => {
    const shown = lines.slice(0, most).flatMap((line, index) => {
      const spans = pairs[index]?.[side === 'expected' ? 0 : 1];
      return changedLine(
        side,
        spans ?? [{ text: excerpt(line), changed: false }],
        isAligned,
        palette,
      );
    });
    const hidden = lines.length - most;
    if (hidden > 0) shown.push(palette[side](`${SIGNS[side]} … ${plural(hidden, 'more line')}`));
    return shown;
  };
  return [...render('expected', expected), ...render('received', received)];
}

function changedLine(side: Side, spans: Span[], withMarks: boolean, palette: Palette): string[] {
  const isMarked = ({ text, changed }: Span): boolean => withMarks && changed && text !== '';
  const { mark } = palette;
  const text = spans.map((span) => (mark && isMarked(span) ? mark(span.text) : span.text)).join('');
  const line = palette[side](`${SIGNS[side]} ${text}`);
  if (mark || !spans.some(isMarked)) return [line];

  // Without colour, carets stand under the changed words, unless that is the whole line.
  if (spans.every((span) => span.changed || span.text.trim() === '')) return [line];
  const carets = spans.map((span) => (isMarked(span) ? '^' : ' ').repeat([...span.text].length));
  return [line, `  ${carets.join('').trimEnd()}`];
}
