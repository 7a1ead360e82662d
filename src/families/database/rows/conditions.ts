import { isArray, show, UsageError, type MatchesValue } from '../../../core/index.js';
import { NEVER } from '../dialects/common.js';
import { dialectOf } from '../dialects/dialect.js';
import type { Bind, Column } from '../dialects/types.js';
import {
  isNumeric,
  isTemporal,
  KIND_NAMES,
  toDatum,
  toList,
  type Cell,
  type Datum,
} from '../values/cell.js';
import type { ColumnType } from '../values/column-type.js';
import { asKind, isPattern } from '../values/expected.js';
import { jsonIn } from '../values/json.js';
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
  { column, expected, wanted }: Pick<Condition, 'column' | 'expected' | 'wanted'>,
  matchesValue: MatchesValue,
): Condition {
  const { session } = table;
  const dialect = dialectOf(session);
  const field = fieldOf(table, column);
  const base = { column, expected, wanted };
  const verify = (cell: Cell): boolean =>
    matchesCell(dialect.retype(cell, column), expected, { zone: session.zone, matchesValue });

  if (expected === null) return { ...base, toSql: () => `${field} IS NULL` };
  if (isPattern(expected)) return { ...base, toSql: () => '1 = 1', verify };

  const datum = asStored(table, column.name, column, expected);
  if (!datum) return { ...base, toSql: () => NEVER };
  const toSql = (bind: Bind): string => dialect.equals(field, datum, bind, column);
  if (datum.kind !== 'json' || !dialect.isRoughForJson(column, datum.text)) {
    return { ...base, toSql };
  }
  if (!column.cast || column.element) return { ...base, toSql, verify };

  // Some types print as JSON, as vectors do. What a driver makes of the others is unknown.
  const verifyOrRefuse = (cell: Cell): boolean => {
    const printed = cell?.printed ?? cell?.text;
    if (verify(cell)) return true;
    if (printed === undefined || jsonIn(printed) !== undefined) return false;
    throw new UsageError(
      `The column ${show(column.name)} holds ${column.type}, which cannot be compared with ${wanted}.\n` +
        `Write it as text, such as ${show(printed)}.`,
    );
  };
  return { ...base, toSql: () => `${field} IS NOT NULL`, verify: verifyOrRefuse };
}

export function isSet(table: Table, name: string): Condition {
  const column = findColumn(table, name);
  const toSql = (): string => `${fieldOf(table, column)} IS NOT NULL`;
  return { column, expected: undefined, wanted: 'not NULL', toSql };
}

/** `undefined` when no row can hold it. A slip of type is refused, or `.not` would always pass. */
function asStored(table: Table, name: string, type: ColumnType, value: unknown): Datum | undefined {
  const { kind, element } = type;
  if (element) return asStoredArray(table, name, type, value);
  const own = toDatum(value);
  const converted = kind ? asKind(value, kind, table.session.zone) : own;
  if (converted || !kind) return converted;

  const isSlip =
    typeof value === 'string'
      ? (kind === 'number' && spellsNumber(value)) ||
        (kind === 'boolean' && /^(true|false|0|1)$/.test(value))
      : kind === 'text' && (isNumeric(own.kind) || own.kind === 'boolean');
  if (!isSlip) {
    // In SQLite any column may hold a date, bytes or stray text.
    if (table.session.dialect === 'sqlite') return own;
    if (kind === 'bytes' && own.kind === 'json') return own;
    if (typeof value === 'string' && kind === 'bytes') return toDatum(Buffer.from(value));
    if (typeof value === 'string' || (isTemporal(own.kind) && isTemporal(kind))) return undefined;
  }
  const advice = `\nWrite ${typeof value === 'string' ? value : show(own.text)}.`;
  throw neverEqual(name, KIND_NAMES[kind], value, isSlip ? advice : '');
}

function asStoredArray(
  table: Table,
  name: string,
  type: ColumnType,
  value: unknown,
): Datum | undefined {
  if (!isArray(value)) {
    throw neverEqual(name, 'arrays', value, '\nWrite an array, or expect.arrayContaining([…]).');
  }
  const { element = type } = type;
  const items = value.map((item) => {
    const isDimension = isArray(item) && element.kind !== 'json';
    return item === null ? null : asStored(table, name, isDimension ? type : element, item);
  });
  return items.every((item) => item !== undefined) ? toList(items) : undefined;
}

function neverEqual(name: string, held: string, value: unknown, advice: string): UsageError {
  return new UsageError(
    `The column ${show(name)} holds ${held}, so it can never equal ${show(value)}.${advice}`,
  );
}
