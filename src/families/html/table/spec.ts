import {
  checkCount,
  checkSpec,
  checkThat,
  isArray,
  isPlainObject,
  isText,
  mustBe,
  type Count,
  type Text,
} from '../../../core/index.js';
import { checkFilled } from '../specs/element.js';

/** A cell's whole text. A number stands for its digits. */
export type Cell = Text | number;

/** Every cell in order, or some of them by their column's heading. */
export type Row = readonly Cell[] | Readonly<Record<string, Cell>>;

export interface TableSpec {
  header?: readonly Cell[];
  /** All the rows of the body, in order. */
  rows?: readonly Row[];
  /** How many rows the body has. */
  rowCount?: Count;
  /** All the rows of the `<tfoot>`. */
  footer?: readonly Row[];
}

const checkCell = checkThat(
  'a string, a number, a RegExp or an asymmetric matcher',
  (cell) => isText(cell) || Number.isFinite(cell),
);

export function checkTableSpec(spec: unknown): asserts spec is TableSpec {
  checkFilled(spec, 'The table');
  checkSpec<TableSpec>(spec, {
    header(header, what) {
      if (!isArray(header)) throw mustBe(what, 'an array', header);
      checkRow(header, what);
    },
    rows: checkRows,
    rowCount: checkCount,
    footer: checkRows,
  });
}

function checkRows(rows: unknown, what: string): void {
  if (!isArray(rows)) throw mustBe(what, 'an array of rows', rows);
  for (const [index, row] of rows.entries()) checkRow(row, `Row ${index}`);
}

function checkRow(row: unknown, what: string): void {
  const cells = isPlainObject(row) ? Object.values(row) : row;
  if (!isArray(cells) || cells.length === 0) {
    throw mustBe(what, 'an array or an object with at least one cell', row);
  }
  for (const cell of cells) checkCell(cell, 'A cell');
}
