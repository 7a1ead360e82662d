import { show, UsageError, type MatchesValue } from '../../../core/index.js';
import { NEVER } from '../dialects/common.js';
import { dialectOf } from '../dialects/dialect.js';
import type { Bind, Column } from '../dialects/types.js';
import {
  isNumeric,
  isTemporal,
  KIND_NAMES,
  toDatum,
  type Cell,
  type Datum,
} from '../values/cell.js';
import { asKind, isPattern } from '../values/expected.js';
import { matchesCell } from '../values/match.js';
import { spellsNumber } from '../values/numbers.js';
import { fieldOf, findColumn, type Table } from './table.js';

/** What one column has to hold. */
export interface Condition {
  column: Column;
  expected: unknown;
  /** For a message. */
  wanted: string;
  toSql: (bind: Bind) => string;
  /** Decides among the rows that `toSql` lets through, where the database cannot. */
  verify?: (cell: Cell) => boolean;
}

export function holds(
  table: Table,
  name: string,
  expected: unknown,
  matchesValue: MatchesValue,
): Condition {
  const { session } = table;
  const dialect = dialectOf(session);
  const column = findColumn(table, name);
  const field = fieldOf(table, column);
  const base = { column, expected, wanted: show(expected) };
  const verify = (cell: Cell): boolean =>
    matchesCell(cell, expected, { zone: session.zone, matchesValue });

  if (expected === null) return { ...base, toSql: () => `${field} IS NULL` };
  if (isPattern(expected)) return { ...base, toSql: () => '1 = 1', verify };

  const datum = asStored(table, column, expected);
  if (!datum) return { ...base, toSql: () => NEVER };
  return {
    ...base,
    toSql: (bind) => dialect.equals(field, datum, bind, column),
    verify: datum.kind === 'json' && dialect.isRoughForJson(column) ? verify : undefined,
  };
}

export function isSet(table: Table, name: string): Condition {
  const column = findColumn(table, name);
  const toSql = (): string => `${fieldOf(table, column)} IS NOT NULL`;
  return { column, expected: undefined, wanted: 'not NULL', toSql };
}

/** `undefined` when no row can hold it. A slip of type is refused, or `.not` would always pass. */
function asStored({ session }: Table, column: Column, value: unknown): Datum | undefined {
  const own = toDatum(value);
  const { kind } = column;
  const converted = kind ? asKind(value, kind, session.zone) : own;
  if (converted || !kind) return converted;

  const isSlip =
    typeof value === 'string'
      ? (kind === 'number' && spellsNumber(value)) ||
        (kind === 'boolean' && /^(true|false|0|1)$/.test(value))
      : kind === 'text' && (isNumeric(own.kind) || own.kind === 'boolean');
  if (!isSlip) {
    // In SQLite any column may hold a date, bytes or stray text.
    if (session.dialect === 'sqlite') return own;
    if (typeof value === 'string' && kind === 'bytes') return toDatum(Buffer.from(value));
    if (typeof value === 'string' || (isTemporal(own.kind) && isTemporal(kind))) return undefined;
  }
  throw new UsageError(
    `The column ${show(column.name)} holds ${KIND_NAMES[kind]}, so it can never equal ${show(value)}.` +
      (isSlip ? `\nWrite ${typeof value === 'string' ? value : show(own.text)}.` : ''),
  );
}
