import {
  diffTables,
  formatNumber,
  formatTable,
  plural,
  unlessVerbose,
  type Explanation,
} from '../../core/index.js';
import type { Result } from '../connections/types.js';
import { showCell } from '../values/cell.js';

const SHOWN_ROWS = 10;

/** What is left of two lists of rows when the equal ones are paired off. Cells are as shown. */
export interface Leftovers {
  columns: string[];
  equal: number;
  missing: string[][];
  surplus: string[][];
}

function describeLeftovers({ equal, missing, surplus }: Leftovers): string {
  const [expected, received] = [equal + missing.length, equal + surplus.length];
  if (expected === received) return `${formatNumber(missing.length)} different`;
  const parts = [
    missing.length > 0 && `${formatNumber(missing.length)} missing`,
    surplus.length > 0 && `${formatNumber(surplus.length)} not expected`,
  ];
  return parts.filter(Boolean).join(' and ');
}

/** The two lines and the diff for rows that differ. Only the differing rows are in the diff. */
export function explainLeftovers(leftovers: Leftovers): Explanation {
  const { columns, equal, missing, surplus } = leftovers;
  return {
    expected: plural(equal + missing.length, 'row'),
    received: `${plural(equal + surplus.length, 'row')}, with ${describeLeftovers(leftovers)}`,
    details: [
      diffTables([columns, ...missing], [columns, ...surplus]),
      equal > 0 && `Not shown: ${plural(equal, 'equal row')}.`,
    ],
  };
}

/** For the right rows in the wrong order. `first` is the index of the first that is out of place. */
export function explainOrder(
  columns: string[],
  expected: string[][],
  received: string[][],
  first: number,
): Explanation {
  const stretch = (rows: string[][]): string[][] => [
    columns,
    ...rows.slice(first, first + unlessVerbose(SHOWN_ROWS)),
  ];
  return {
    expected: `${plural(expected.length, 'row')} in order`,
    received: `the right rows in the wrong order, from row ${formatNumber(first + 1)} on`,
    details: [diffTables(stretch(expected), stretch(received))],
  };
}

/** For a failure under `.not`. */
export function explainEqual({ columns, rows }: Result): Explanation {
  const shown = rows.slice(0, unlessVerbose(SHOWN_ROWS)).map((row) => row.map(showCell));
  const hidden = rows.length - shown.length;
  const lines = formatTable([columns, ...shown]);
  if (hidden > 0) lines.push(`… and ${plural(hidden, 'more row')}`);
  return {
    expectedNot: 'other rows',
    received: `the same ${plural(rows.length, 'row')}`,
    details: [lines.join('\n')],
  };
}
