import { describeText, isText, matchesText, mustBe, type Text } from '../core/index.js';

/** A number stands for the way that JavaScript writes it. */
export type CsvCell = Text | number;

/** A column that an object does not name is a hole, and takes any cell. */
export type ExpectedRow = readonly (Text | undefined)[];

export function expectedCell(cell: unknown, what: string): Text {
  if (typeof cell === 'number') return String(cell);
  if (typeof cell === 'string') return cell.replace(/\r\n?/g, '\n');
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

/** For a diff, where a pattern that matched must not show as a difference. */
export function resolveCell(expected: Text, received: string | undefined): string {
  if (typeof expected === 'string') return visible(expected);
  const isMatch = received !== undefined && matchesText(received, expected);
  return isMatch ? visible(received) : describeText(expected);
}

/** A table's padding would hide the spaces around a cell. */
export function visible(cell: string): string {
  return /^[ "]| $/.test(cell) ? JSON.stringify(cell) : cell;
}
