import {
  checkFunction,
  checkOneOf,
  isArray,
  isObject,
  mustBe,
  UsageError,
} from '../../core/index.js';
import type { DialectName } from '../sql/tokens.js';
import { toCell } from '../values/cell.js';
import type { Connection, Reader, Result } from './types.js';

/**
 * Runs one statement with its parameters, always on the same connection. It returns, or resolves
 * to, the rows as objects, or `{ columns, rows }` with the rows as arrays.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- fits every driver's own type
export type QueryFunction = (sql: string, params: any[]) => unknown;

export type DatabaseDialect = 'sqlite' | 'postgres' | 'mysql' | 'mariadb';

/** A subject for the database matchers. */
export interface Database {
  readonly dialect: DatabaseDialect;
}

const CONNECTION = Symbol.for('expect-assertive.connection');

/**
 * Makes a subject for the database matchers out of any driver.
 *
 * @example
 * const db = database((sql, params) => client.unsafe(sql, params), 'postgres');
 * await expect(db).toHaveRow('users', { name: 'Ada' });
 */
export function database(queryFunction: QueryFunction, dialect: DatabaseDialect): Database {
  checkFunction(queryFunction, 'The query function');
  checkOneOf('sqlite', 'postgres', 'mysql', 'mariadb')(dialect, 'The dialect');
  const connection = connect(queryFunction, dialect === 'mariadb' ? 'mysql' : dialect);
  return Object.defineProperty({ dialect }, CONNECTION, { value: connection });
}

export const readCustom: Reader = (subject) =>
  (subject as { [CONNECTION]?: Connection })[CONNECTION];

function connect(queryFunction: QueryFunction, dialect: DialectName): Connection {
  return {
    dialect,
    identity: queryFunction,
    pin: (work) =>
      work({
        dialect,
        zone: dialect === 'sqlite' ? 'Z' : 'local',
        isEmbedded: dialect === 'sqlite',
        query: async (sql, params = []) => toResult(await queryFunction(sql, params as unknown[])),
      }),
    watch() {
      throw new UsageError(
        'Queries cannot be counted through database(…), as your code does not send them that way.\n' +
          "Pass the driver's own connection or pool.",
      );
    },
  };
}

function toResult(answer: unknown): Result {
  const parts: Record<string, unknown> =
    isObject(answer) && !isArray(answer) ? answer : { rows: answer };
  const { rows } = parts;
  const described = [parts.columns, parts.fields].find(isArray);
  // Arrays without names are most likely mysql2's `[rows, fields]`.
  if (!isArray(rows) || !rows.every(isObject) || (!described && rows.some(isArray))) {
    const advice = 'For a statement that gives no rows, return [].';
    throw mustBe(
      "The query function's result",
      'a list of rows or { columns, rows }',
      answer,
      advice,
    );
  }
  const names = described?.map(columnName) ?? Object.keys(rows[0] ?? {});
  if (described && !isArray(rows[0]) && new Set(names).size < names.length) {
    throw new UsageError(
      'Two columns share a name, so the query function must give rows as arrays.',
    );
  }
  return {
    columns: names,
    rows: rows.map((row) => names.map((name, at) => toCell(isArray(row) ? row[at] : row[name]))),
  };
}

function columnName(column: unknown): string {
  return String(isObject(column) ? column.name : column);
}
