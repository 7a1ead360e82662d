import { DIFF_DELETE, DIFF_EQUAL, diffLinesRaw } from 'jest-diff';

/** A stretch that both sides share, or one in which they differ. */
export type Edit =
  { common: string[] } | { common?: undefined; expected: string[]; received: string[] };

/**
 * The edits between two sequences. A diff costs the square of the differences, so a long sequence
 * is compared through a sliding `window`, and after `patience` changed items the rest is one edit.
 */
export function findEdits(
  expected: readonly string[],
  received: readonly string[],
  { window, patience }: { window: number; patience: number },
): Edit[] {
  const end = commonEnd(expected, received);
  const left = expected.slice(0, expected.length - end);
  const right = received.slice(0, received.length - end);

  const edits: Edit[] = [];
  let [leftAt, rightAt, changed] = [0, 0, 0];
  while (leftAt < left.length && rightAt < right.length && changed < patience) {
    const found = exactEdits(
      left.slice(leftAt, leftAt + window),
      right.slice(rightAt, rightAt + window),
    );
    // What differs at the window's edge may only have been cut off from its match.
    const isLastWindow = leftAt + window >= left.length && rightAt + window >= right.length;
    if (!isLastWindow && found.length > 1 && !found.at(-1)?.common) found.pop();

    for (const edit of found) {
      append(edits, edit);
      leftAt += (edit.common ?? edit.expected).length;
      rightAt += (edit.common ?? edit.received).length;
      if (!edit.common) changed += edit.expected.length + edit.received.length;
    }
  }
  if (leftAt < left.length || rightAt < right.length) {
    append(edits, { expected: left.slice(leftAt), received: right.slice(rightAt) });
  }
  if (end > 0) append(edits, { common: expected.slice(-end) });
  return edits;
}

/** How many items at the end are the same, leaving the common start to the start. */
function commonEnd(a: readonly string[], b: readonly string[]): number {
  const shorter = Math.min(a.length, b.length);
  let start = 0;
  while (start < shorter && a[start] === b[start]) start++;
  let end = 0;
  while (start + end < shorter && a[a.length - 1 - end] === b[b.length - 1 - end]) end++;
  return end;
}

function exactEdits(expected: string[], received: string[]): Edit[] {
  const edits: Edit[] = [];
  // jest-diff reads a lone empty line as no lines, so every item gets a prefix.
  const guard = (item: string): string => `.${item}`;
  for (const { 0: kind, 1: guarded } of diffLinesRaw(expected.map(guard), received.map(guard))) {
    const item = [guarded.slice(1)];
    if (kind === DIFF_EQUAL) append(edits, { common: item });
    else if (kind === DIFF_DELETE) append(edits, { expected: item, received: [] });
    else append(edits, { expected: [], received: item });
  }
  return edits;
}

function append(edits: Edit[], edit: Edit): void {
  const last = edits.at(-1);
  if (last?.common && edit.common) {
    extend(last.common, edit.common);
  } else if (last && !last.common && !edit.common) {
    extend(last.expected, edit.expected);
    extend(last.received, edit.received);
  } else {
    edits.push(edit);
  }
}

function extend(list: string[], items: readonly string[]): void {
  for (const item of items) list.push(item);
}
