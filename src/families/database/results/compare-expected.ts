import { isArray, show, type Explanation, type Verdict } from '../../../core/index.js';
import type { Result } from '../connections/types.js';
import { showCell, toCell, type Row } from '../values/cell.js';
import { isPattern } from '../values/expected.js';
import { matchesCell, type Comparer } from '../values/match.js';
import type { ExpectedRow } from './expected-rows.js';
import { matchesRow, pairRows } from './pair-rows.js';
import { explainEqual, explainLeftovers, explainOrder } from './row-diffs.js';

export function compareWithExpected(
  result: Result,
  expected: ExpectedRow[],
  isOrdered: boolean,
  comparer: Comparer,
): Verdict {
  const { columns, rows } = result;
  const misplaced = rows.findIndex((row, at) => {
    const wanted = expected[at];
    return !wanted || !matchesRow(row, wanted, columns, comparer);
  });
  const hasCount = rows.length === expected.length;
  const equal = { pass: true, explain: () => explainEqual(result) };
  if (hasCount && misplaced === -1) return equal;

  const partners = pairRows(result, expected, comparer);
  const hasRows = hasCount && partners.size === rows.length;
  if (hasRows && !isOrdered) return equal;

  const explain = (): Explanation => {
    const shown = rows.map((row) => row.map(showCell));
    if (hasRows) {
      const inOrder: string[][] = [];
      for (const [row, place] of partners) inOrder[place] = shown[row] ?? [];
      return explainOrder(columns, inOrder, shown, misplaced);
    }
    const paired = new Set(partners.values());
    const surplus = rows.filter((_, at) => !partners.has(at));
    return explainLeftovers({
      columns,
      equal: partners.size,
      missing: expected
        .filter((_, at) => !paired.has(at))
        .map((row, at) => showExpected(row, surplus[at], comparer)),
      surplus: shown.filter((_, at) => !partners.has(at)),
    });
  };
  return { pass: false, explain };
}

/** A value that matches the cell beside it is shown as that cell, so only real differences differ. */
function showExpected(row: ExpectedRow, beside: Row | undefined, comparer: Comparer): string[] {
  if (!isArray(row)) return [show(row)];
  return row.map((value, at) => {
    const cell = beside?.[at];
    if (cell !== undefined && matchesCell(cell, value, comparer)) return showCell(cell);
    return isPattern(value) ? show(value) : showCell(toCell(value));
  });
}
