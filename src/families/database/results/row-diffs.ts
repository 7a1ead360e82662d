import {
  diffTables,
  formatNumber,
  formatTable,
  plural,
  unlessVerbose,
  type Explanation,
} from '../../../core/index.js';
import type { Result } from '../connections/types.js';
import { showCell } from '../values/cell.js';

const SHOWN_ROWS = 10;
const ROWS_ON_EACH_SIDE = 6;

/** What is left of two lists of rows when the equal ones are paired off. Cells are as shown. */
export interface Leftovers {
  columns: string[];
  equal: number;
  missing: string[][];
  surplus: string[][];
}

function describeLeftovers({ missing, surplus }: Leftovers): string {
  if (missing.length === surplus.length) return `${formatNumber(missing.length)} different`;
  const parts = [
    missing.length > 0 && `${formatNumber(missing.length)} missing`,
    surplus.length > 0 && `${formatNumber(surplus.length)} not expected`,
  ];
  return parts.filter(Boolean).join(' and ');
}

/** Only rows that differ are in the diff, and so few that both sides fit on the screen. */
export function explainLeftovers(leftovers: Leftovers): Explanation {
  const { columns, equal, missing, surplus } = leftovers;
  const most = unlessVerbose(ROWS_ON_EACH_SIDE);
  const hidden = [
    missing.length > most && plural(missing.length - most, 'more expected row'),
    surplus.length > most && plural(surplus.length - most, 'more received row'),
    equal > 0 && plural(equal, 'equal row'),
  ].filter(Boolean);
  return {
    expected: plural(equal + missing.length, 'row'),
    received: `${plural(equal + surplus.length, 'row')}, with ${describeLeftovers(leftovers)}`,
    details: [
      diffTables([columns, ...missing.slice(0, most)], [columns, ...surplus.slice(0, most)]),
      hidden.length > 0 && `Not shown: ${hidden.join(', ')}.`,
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
