import { isArray, isObject } from '../../core/index.js';
import { Pairing } from '../../json/index.js';
import type { Result } from '../connections/types.js';
import { isTemporal, toValue, type Kind, type Row } from '../values/cell.js';
import { asKind } from '../values/expected.js';
import { matchesCell, type Comparer } from '../values/match.js';
import type { ExpectedRow } from './expected-rows.js';

/** `Pairing` compares only items whose `keys` agree. To it, a function is a part that it cannot read. */
interface Item<Content> {
  keys: Record<number, string | null>;
  content: () => Content;
}

export function matchesRow(
  row: Row,
  expected: ExpectedRow,
  columns: string[],
  comparer: Comparer,
): boolean {
  if (isArray(expected)) return row.every((cell, at) => matchesCell(cell, expected[at], comparer));
  const entries = row.map((cell, at) => [columns[at], toValue(cell, comparer.zone)]);
  return comparer.matchesValue(Object.fromEntries(entries), expected);
}

/** For each row that has a partner, the index of the expected row that it is. */
export function pairRows(
  { columns, rows }: Result,
  expected: ExpectedRow[],
  comparer: Comparer,
): Map<number, number> {
  const kinds = columns.map((_, at) => onlyKind(rows, at));
  const received = rows.map((row) => ({
    keys: { ...row.map((cell) => cell?.text ?? null) },
    content: () => row,
  }));
  const wanted = expected.map((row) => ({
    keys: isArray(row) ? keysOf(row, kinds) : {},
    content: () => row,
  }));
  const matches = (row: unknown, other: unknown): boolean =>
    matchesRow(
      (row as Item<Row>).content(),
      (other as Item<ExpectedRow>).content(),
      columns,
      comparer,
    );
  return new Pairing(received, wanted, matches).run(Infinity).owners;
}

function onlyKind(rows: Row[], column: number): Kind | undefined {
  const kinds = new Set(rows.flatMap((row) => row[column]?.kind ?? []));
  return kinds.size === 1 ? [...kinds][0] : undefined;
}

/** The text that a matching cell must have, for the values that have just one. */
function keysOf(values: readonly unknown[], kinds: (Kind | undefined)[]): Item<never>['keys'] {
  const keys: Item<never>['keys'] = {};
  for (const [at, value] of values.entries()) {
    const kind = kinds[at];
    if (value === null) keys[at] = null;
    else if (kind && !isTemporal(kind) && !isObject(value) && typeof value !== 'function') {
      keys[at] = asKind(value, kind, 'Z')?.text ?? '';
    }
  }
  return keys;
}
