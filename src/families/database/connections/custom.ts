import { checkFunction, checkOneOf, UsageError } from '../../../core/index.js';
import { splitStatements, type DialectName } from '../../../formats/sql/index.js';
import { toResult } from './custom-result.js';
import type { Connection, Reader } from './types.js';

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
        mayWriteUtc: dialect !== 'sqlite',
        isEmbedded: dialect === 'sqlite',
        async query(sql, params = []) {
          const answer = await queryFunction(sql, [...params]);
          return toResult(answer, splitStatements(sql, dialect)[0]);
        },
      }),
    watch: refuseCounting,
    probe: refuseCounting,
  };
}

function refuseCounting(): never {
  throw new UsageError(
    'Queries cannot be counted through database(…), as your code does not send them that way.\n' +
      "Pass the driver's own connection or pool.",
  );
}
