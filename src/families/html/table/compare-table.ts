import {
  diffTables,
  isArray,
  matchesCount,
  resolveRows,
  show,
  type Diff,
} from '../../../core/index.js';
import { matchesReadable, readableText } from '../../../formats/html-tree/index.js';
import type { Table } from './read-table.js';
import type { Cell, Row, TableSpec } from './spec.js';

/** A cell for each column. One that a keyed row leaves out is `undefined`, and matches anything. */
type Cells = readonly (Cell | undefined)[];

/** The headings that the rows name, but that the table has not exactly once. */
export function unusableColumns(
  { header }: Table,
  { rows = [], footer = [] }: TableSpec,
): string[] {
  const keys = [...rows, ...footer].flatMap((row) => (isArray(row) ? [] : Object.keys(row)));
  return [...new Set(keys)].filter((key) => {
    const name = readableText(key);
    return !header.includes(name) || header.indexOf(name) !== header.lastIndexOf(name);
  });
}

export function fitsTable(table: Table, { header, rows, footer, rowCount }: TableSpec): boolean {
  const fitsAll = (expected: readonly Row[] | undefined, received: string[][]): boolean =>
    expected === undefined ||
    (expected.length === received.length &&
      expected.every((row, index) => fitsRow(row, received[index] ?? [], table)));

  return (
    (rowCount === undefined || matchesCount(table.rows.length, rowCount)) &&
    fitsAll(header && [header], [table.header]) &&
    fitsAll(rows, table.rows) &&
    fitsAll(footer, table.footer)
  );
}

/** What matches, and what the spec leaves open, is shown as it was received. */
export function diffTable(table: Table, { header, rows, footer }: TableSpec): Diff {
  const received = [table.header, ...table.rows, ...(footer ? table.footer : [])];
  const expected = [
    ...(header ? resolved([header], [table.header], table) : [table.header]),
    ...(rows ? resolved(rows, table.rows, table) : table.rows),
    ...resolved(footer ?? [], table.footer, table),
  ];
  const hasCells = (row: string[], index: number): boolean => index > 0 || row.length > 0;
  return diffTables(expected.filter(hasCells), received.filter(hasCells));
}

function fitsRow(row: Row, received: string[], table: Table): boolean {
  if (isArray(row) && row.length !== received.length) return false;
  return cellsOf(row, table).every((cell, column) => fitsCell(cell, received[column]));
}

function fitsCell(cell: Cell | undefined, text: string | undefined): boolean {
  if (cell === undefined) return true;
  return text !== undefined && matchesReadable(text, typeof cell === 'number' ? `${cell}` : cell);
}

function cellsOf(row: Row, { header }: Table): Cells {
  if (isArray(row)) return row;
  const byHeading = new Map(Object.entries(row).map(([key, cell]) => [readableText(key), cell]));
  return header.map((heading) => byHeading.get(heading));
}

function resolved(rows: readonly Row[], received: string[][], table: Table): string[][] {
  const cells = rows.map((row) => cellsOf(row, table));
  return resolveRows<Cell>(cells, received, {
    fits: fitsCell,
    describe: (cell) => (typeof cell === 'string' ? readableText(cell) : show(cell)),
  });
}
