import { hasMethods, isObject, type UsageError } from '../../../../core/index.js';
import type { DialectName } from '../../../../formats/sql/index.js';
import { privateFields } from '../private-fields.js';
import type { Reader } from '../types.js';
import { watchCalls } from '../watch-calls.js';
import { driverAmong, unsupported, withHabits } from './underneath.js';

interface Executor {
  /** One object for an instance and all that is made from it. */
  adapter: object;
  provideConnection<Outcome>(use: (connection: object) => Promise<Outcome>): Promise<Outcome>;
}

interface Kysely {
  isTransaction: boolean;
  getExecutor(): Executor;
  executeQuery(query: object): Promise<unknown>;
  selectFrom(table: string): {
    toOperationNode(): { from?: { froms: { table?: { schema?: { name: string } } }[] } };
  };
}

type Sent = [{ sql: string }];

const DIALECTS = new Map<string, DialectName>([
  ['SqliteAdapter', 'sqlite'],
  ['PostgresAdapter', 'postgres'],
  ['MysqlAdapter', 'mysql'],
]);

export const readKysely: Reader = (db) => {
  if (!hasMethods<Kysely>(db, 'getExecutor', 'executeQuery', 'selectFrom')) return undefined;
  const executor = db.getExecutor();
  const { adapter } = executor;
  const dialect = dialectOf(adapter);
  if (!dialect) throw refusal(adapter);

  return {
    dialect,
    identity: adapter,
    pin: (work) =>
      executor.provideConnection((connection) => {
        const fields = Object.values({ ...privateFields(connection), ...connection });
        // What `withSchema` adds to the name of any table.
        const schema = db.selectFrom('any').toOperationNode().from?.froms[0]?.table?.schema?.name;
        return driverAmong(fields, () => refusal(connection)).pin(withHabits(work, { schema }));
      }),
    async watch(onSql) {
      if (!db.isTransaction) {
        return watchCalls(executor, ['executeQuery', 'stream'], (by: Executor, [query]: Sent) => {
          if (by.adapter === adapter) onSql(query.sql);
        });
      }
      const own = await executor.provideConnection((connection) => Promise.resolve(connection));
      return watchCalls(own, ['executeQuery', 'streamQuery'], (connection, [query]: Sent) => {
        if (connection === own) onSql(query.sql);
      });
    },
    probe: (sql) =>
      db.executeQuery({
        sql,
        parameters: [],
        query: { kind: 'RawNode', sqlFragments: [sql], parameters: [] },
        queryId: { queryId: sql },
      }),
  };
};

/** Other people's dialects use or extend one of Kysely's adapters. */
function dialectOf(adapter: unknown): DialectName | undefined {
  if (!isObject(adapter)) return undefined;
  return DIALECTS.get(adapter.constructor.name) ?? dialectOf(Object.getPrototypeOf(adapter));
}

function refusal(part: object): UsageError {
  const drivers = 'pg, postgres.js, PGlite, mysql2, better-sqlite3 and libSQL, on Node';
  return unsupported('Kysely', drivers, part.constructor.name);
}
