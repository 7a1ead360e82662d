import { findEdits } from './edits/index.js';
import { escapeUnprintable, unlessVerbose } from './words.js';

export interface Span {
  text: string;
  changed: boolean;
}

const WIDEST_LINE = 140;
const LEAD_IN = 40;
const WORD_SEARCH = { window: 200, patience: 200 };

/** Two versions of a line, cut to the stretch around their first difference, in marked spans. */
export function compareLines(expected: string, received: string): [Span[], Span[]] {
  const start = windowStart(expected, received);
  const left: Span[] = [];
  const right: Span[] = [];
  const edits = findEdits(
    words(excerpt(expected, start)),
    words(excerpt(received, start)),
    WORD_SEARCH,
  );
  for (const edit of edits) {
    const before = (edit.common ?? edit.expected).join('');
    const after = (edit.common ?? edit.received).join('');
    // Spaces after a changed word on both sides are the padding of a table.
    const isPadded = [before, after].every((text) => /\S +$/.test(text));
    left.push(...toSpans(before, !edit.common, isPadded));
    right.push(...toSpans(after, !edit.common, isPadded));
  }
  // Marks on lines that share no word would say nothing.
  const related = edits.some((edit) => edit.common?.some((word) => /[\p{L}\p{N}]/u.test(word)));
  const isWorthMarking = related || edits.filter((edit) => !edit.common).length === 1;
  return isWorthMarking ? [left, right] : [unmarked(left), unmarked(right)];
}

export function excerpt(line: string, start = 0): string {
  const end = start + unlessVerbose(WIDEST_LINE);
  const text = escapeUnprintable(line.slice(start, end));
  return `${start > 0 ? '…' : ''}${text}${end < line.length ? '…' : ''}`;
}

function windowStart(a: string, b: string): number {
  if (Math.max(a.length, b.length) <= unlessVerbose(WIDEST_LINE)) return 0;
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  return same < WIDEST_LINE - LEAD_IN ? 0 : same - LEAD_IN;
}

function words(line: string): string[] {
  return line.match(/\\u[\da-f]{4}|\\[rt]|[\p{L}\p{M}\p{N}_]+| +|[^]/gu) ?? [];
}

function toSpans(text: string, changed: boolean, isPadded: boolean): Span[] {
  const end = isPadded ? text.trimEnd().length : text.length;
  return [
    { text: text.slice(0, end), changed },
    { text: text.slice(end), changed: false },
  ];
}

function unmarked(spans: Span[]): Span[] {
  return spans.map(({ text }) => ({ text, changed: false }));
}
