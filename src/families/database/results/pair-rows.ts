import { isArray, isInverse, isObject, isPlainObject } from '../../../core/index.js';
import { Pairing } from '../../../formats/json/index.js';
import type { Result } from '../connections/types.js';
import { isTemporal, toValue, type Kind, type Row } from '../values/cell.js';
import { containedIn } from '../values/containing.js';
import { asKind } from '../values/expected.js';
import { matchesCell, type Comparer } from '../values/match.js';
import type { ExpectedRow } from './expected-rows.js';

/** By column, the text that a cell has or must have. */
type Keys = Record<number, string | null>;

/** `Pairing` compares only items whose `keys` agree. A function is a part that it cannot read. */
interface Item {
  keys: Keys;
  index: () => number;
}

/** After about this many comparisons in vain, the assertion has long failed. */
const MOST_COMPARISONS = 10_000_000;

export function matchesRow(
  row: Row,
  expected: ExpectedRow,
  columns: string[],
  comparer: Comparer,
): boolean {
  if (isArray(expected)) return row.every((cell, at) => matchesCell(cell, expected[at], comparer));
  const sample = containedIn(expected, 'Object');
  if (isPlainObject(sample)) {
    const hasAll = Object.entries(sample).every(([name, value]) => {
      const cell = row[columns.indexOf(name)];
      return cell !== undefined && matchesCell(cell, value, comparer);
    });
    return hasAll !== isInverse(expected);
  }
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
  const received = rows.map((row, index) => ({
    keys: { ...row.map((cell) => cell?.text ?? null) },
    index: () => index,
  }));
  const wanted = expected.map((row, index) => ({
    keys: isArray(row) ? keysOf(row, kinds) : {},
    index: () => index,
  }));
  const isPlain = ({ keys }: Item): boolean => Object.keys(keys).length === columns.length;
  const partners = pairByKeys(received, wanted.filter(isPlain));

  const free = received.filter((_, index) => !partners.has(index));
  const open = wanted.filter((item) => !isPlain(item));
  const matches = (row: unknown, other: unknown): boolean =>
    matchesRow(rows[indexOf(row)] ?? [], expected[indexOf(other)] ?? [], columns, comparer);
  const { owners } = new Pairing(free, open, matches).run(MOST_COMPARISONS / free.length);
  for (const [row, owner] of owners) partners.set(indexOf(free[row]), indexOf(open[owner]));
  return partners;
}

function indexOf(item: unknown): number {
  return (item as Item).index();
}

/** Rows with the same keys in every column can stand in for each other. */
function pairByKeys(received: Item[], wanted: Item[]): Map<number, number> {
  const waiting = new Map<string, number[]>();
  for (const { keys, index } of wanted.toReversed()) {
    const twins = waiting.get(JSON.stringify(keys)) ?? [];
    twins.push(index());
    waiting.set(JSON.stringify(keys), twins);
  }
  const partners = new Map<number, number>();
  for (const { keys, index } of received) {
    const partner = waiting.get(JSON.stringify(keys))?.pop();
    if (partner !== undefined) partners.set(index(), partner);
  }
  return partners;
}

function onlyKind(rows: Row[], column: number): Kind | undefined {
  const cells = rows.flatMap((row) => row[column] ?? []);
  const kinds = new Set(cells.map(({ kind }) => kind));
  // These match more than their one text.
  const hasSpellings = cells.some(
    ({ kind, printed, isDate }) => isDate || (printed && (kind === 'json' || kind === 'number')),
  );
  return kinds.size === 1 && !hasSpellings ? [...kinds][0] : undefined;
}

/** Leaves out the values that more than one text can match. */
function keysOf(values: readonly unknown[], kinds: (Kind | undefined)[]): Keys {
  const keys: Keys = {};
  for (const [at, value] of values.entries()) {
    const kind = kinds[at];
    const isSimple = kind && !isTemporal(kind) && !isObject(value) && typeof value !== 'function';
    const text = value === null ? null : isSimple ? asKind(value, kind, 'Z')?.text : undefined;
    if (text !== undefined) keys[at] = text;
  }
  return keys;
}
