import { diffLines, type Diff } from './explanation.js';
import { clip, escapeUnprintable } from './words.js';

export type TableRows = readonly (readonly string[])[];

const WIDEST_CELL = 40;

/** One line for each row, with the columns aligned. */
export function formatTable(rows: TableRows): string[] {
  return alignRows(rows.map((row) => row.map((cell) => clip(cell, WIDEST_CELL))));
}

/** Both tables share their column widths. Cells stay whole, as a cut could hide the difference. */
export function diffTables(expected: TableRows, received: TableRows): Diff {
  const lines = alignRows([...expected, ...received]);
  return diffLines(lines.slice(0, expected.length), lines.slice(expected.length));
}

function alignRows(rows: TableRows): string[] {
  const printable = rows.map((row) => row.map(escapeUnprintable));
  const widths: number[] = [];
  for (const row of printable) {
    row.forEach((cell, column) => {
      widths[column] = Math.max(widths[column] ?? 0, Math.min(cell.length, WIDEST_CELL));
    });
  }
  return printable.map((row) => {
    const cells = row.map((cell, column) => cell.padEnd(widths[column] ?? 0));
    return `| ${cells.join(' | ')} |`;
  });
}
