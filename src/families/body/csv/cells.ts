import {
  describeText,
  isText,
  lineBreaksToLf,
  matchesText,
  mustBe,
  type CellRules,
  type Text,
} from '../../../core/index.js';

/** A number stands for the way that JavaScript writes it. */
export type CsvCell = Text | number;

/** A column that an object does not name is a hole, and takes any cell. */
export type ExpectedRow = readonly (Text | undefined)[];

export function expectedCell(cell: unknown, what: string): Text {
  if (typeof cell === 'number') return String(cell);
  if (typeof cell === 'string') return lineBreaksToLf(cell);
  if (isText(cell)) return cell;
  const advice = cell === null || cell === undefined ? "An empty cell is ''." : undefined;
  throw mustBe(what, 'a string, a number, a RegExp or an asymmetric matcher', cell, advice);
}

export function matchesRow(received: readonly string[], expected: ExpectedRow): boolean {
  return (
    received.length === expected.length &&
    received.every((cell, column) => matchesText(cell, expected[column] ?? cell))
  );
}

/** A table's padding would hide the spaces around a cell. */
export function visible(cell: string): string {
  return /^[ "]| $/.test(cell) ? JSON.stringify(cell) : cell;
}

export const CELL_RULES: CellRules<Text> = {
  fits: (cell, text) => matchesText(text, cell),
  describe: (cell) => (typeof cell === 'string' ? visible(cell) : describeText(cell)),
  show: visible,
};
