import { formatNumber, joinSome, UsageError } from '../../../core/index.js';
import { dialectOf } from '../dialects/dialect.js';
import type { Bind, Column } from '../dialects/types.js';
import type { Row } from '../values/cell.js';
import type { Condition } from './conditions.js';
import { fieldOf, type Table } from './table.js';

const MOST_VERIFIED_ROWS = 10_000;

export interface Search {
  table: Table;
  conditions: Condition[];
}

/** `SELECT what FROM table rest`. Both parts are written in order, so that parameters are too. */
export async function select(
  table: Table,
  what: (bind: Bind) => string,
  rest: (bind: Bind) => string,
): Promise<Row[]> {
  const params: unknown[] = [];
  const bind: Bind = (value) => dialectOf(table.session).placeholder(params.push(value));
  const sql = `SELECT ${what(bind)} FROM ${table.sql} AS found ${rest(bind)}`;
  const { rows } = await table.session.query(sql, params);
  await dialectOf(table.session).printBlobs?.(table.session, rows);
  return rows;
}

export async function countRows(search: Search): Promise<number> {
  if (needsVerifying(search)) return (await verifiedRows(search, [], Infinity)).length;
  const [row] = await select(
    search.table,
    () => 'count(*)',
    (bind) => where(search, bind),
  );
  return Number(row?.[0]?.text);
}

/** Up to `most` matching rows. Each starts with those `columns`. */
export function findRows(search: Search, columns: Column[], most: number): Promise<Row[]> {
  return needsVerifying(search)
    ? verifiedRows(search, columns, most)
    : candidates(search, columns, most);
}

function needsVerifying({ conditions }: Search): boolean {
  return conditions.some(({ verify }) => verify);
}

async function verifiedRows(search: Search, columns: Column[], most: number): Promise<Row[]> {
  const open = search.conditions.filter(({ verify }) => verify);
  const fetched = [...columns, ...open.map(({ column }) => column)];
  const rows = await candidates(search, fetched, MOST_VERIFIED_ROWS + 1);

  const found: Row[] = [];
  for (const row of rows) {
    if (open.every(({ verify }, at) => verify?.(row[columns.length + at] ?? null))) found.push(row);
    if (found.length === most) return found;
  }
  if (rows.length <= MOST_VERIFIED_ROWS) return found;
  throw new UsageError(
    `The database cannot compare ${joinSome(open.map(({ column }) => column.name))} by itself, ` +
      `and more than the limit of ${formatNumber(MOST_VERIFIED_ROWS)} rows would have to be read.\n` +
      'Add a column with a plain value to narrow the search.',
  );
}

function candidates(search: Search, columns: Column[], most: number): Promise<Row[]> {
  return select(
    search.table,
    () => fieldList(search.table, columns) || '1',
    (bind) => `${where(search, bind)} LIMIT ${most}`,
  );
}

/** Each has a name of its own, for query functions that give rows as objects. */
export function fieldList(table: Table, columns: Column[]): string {
  return columns.map((column, at) => `${fieldOf(table, column)} AS field_${at}`).join(', ');
}

function where({ conditions }: Search, bind: Bind): string {
  const parts = conditions.map((condition) => `(${condition.toSql(bind)})`);
  return parts.length > 0 ? `WHERE ${parts.join(' AND ')}` : '';
}
