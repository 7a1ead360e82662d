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

export interface CellRules<Cell> {
  fits: (cell: Cell, text: string) => boolean;
  /** How a cell that does not fit is shown. */
  describe: (cell: Cell) => string;
  /** How a received text is shown. */
  show?: (text: string) => string;
}

/**
 * Expected rows for `diffTables`: a cell that fits, or is left open, reads as it was received. Rows
 * pair up from the top, and from the bottom where they fit, so that one missing row shifts no other.
 */
export function resolveRows<Cell>(
  expected: readonly (readonly (Cell | undefined)[])[],
  received: TableRows,
  { fits, describe, show = String }: CellRules<Cell>,
): string[][] {
  const fitsCell = (cell: Cell | undefined, text: string | undefined): boolean =>
    cell === undefined || (text !== undefined && fits(cell, text));

  return expected.map((row, index) => {
    const [fromTop, fromBottom] = [
      received[index],
      received[index + received.length - expected.length],
    ];
    const fitting = [fromTop, fromBottom].find(
      (texts) => texts?.length === row.length && row.every((cell, at) => fitsCell(cell, texts[at])),
    );
    const texts = fitting ?? fromTop ?? [];
    return row.map((cell, at) =>
      fitsCell(cell, texts[at]) ? show(texts[at] ?? '') : describe(cell as Cell),
    );
  });
}
