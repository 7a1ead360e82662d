import { hasMethods } from '../../../core/index.js';
import { isQuery, splitStatements, type Statement } from '../../../formats/sql/index.js';
import { declaredType, readValue } from '../dialects/sqlite/values.js';
import { toResult } from './custom-result.js';
import type { Params, Reader, Result } from './types.js';
import { stopAll, watchCalls } from './watch-calls.js';

type Rows = Record<string, unknown>[];
type All = (sql: string, params?: Params) => Promise<Rows>;

interface Database {
  all(sql: string, params: Params, callback: (error: Error | null, rows: Rows) => void): unknown;
  exec(sql: string): unknown;
  serialize(): unknown;
  parallelize(): unknown;
  prepare(sql: string, callback: () => void): { finalize(): unknown };
}

const VIEW = 'expect_assertive';

export const readSqlite3: Reader = (db) => {
  if (!hasMethods<Database>(db, 'all', 'exec', 'serialize', 'parallelize')) return undefined;
  const all: All = (sql, params = []) =>
    new Promise((resolve, reject) => {
      db.all(sql, params, (error, rows) => (error ? reject(error) : resolve(rows)));
    });
  return {
    dialect: 'sqlite',
    identity: db,
    pin: (work) =>
      work({
        dialect: 'sqlite',
        zone: 'Z',
        isEmbedded: true,
        async query(sql, params = [], mostRows) {
          const [statement] = splitStatements(sql, 'sqlite');
          const exact = statement && isQuery(statement);
          if (exact) return readExactly(all, statement, params, mostRows);
          return toResult(await all(sql, params), statement);
        },
      }),
    watch(onSql) {
      const sample = db.prepare('SELECT 1', () => undefined);
      sample.finalize();
      return stopAll(
        // A statement does not tell which database it belongs to, so those of all count.
        watchCalls(sample, ['run', 'get', 'all', 'each'], ({ sql }: { sql: string }) => onSql(sql)),
        watchCalls(db, ['exec'], (receiver, [sql]: [string]) => receiver === db && onSql(sql)),
      );
    },
    probe: all,
  };
};

/** The driver gives only objects, which lose columns of one name, and it rounds big integers. */
async function readExactly(
  all: All,
  query: Statement,
  params: Params,
  mostRows = -1,
): Promise<Result> {
  const columns = await columnsOf(all, query).catch(() => undefined);
  // The query itself tells best what is wrong with it.
  if (!columns) return toResult(await all(query.sql, params), query);

  const names = columns.map((_, at) => `c${at}`);
  const digits = names.map((c) => `iif(typeof(${c}) = 'integer', '' || ${c}, NULL) AS ${c}_digits`);
  const rows = await all(
    `WITH ${VIEW} (${names.join()}) AS (${query.sql})
     SELECT *, ${digits.join()} FROM ${VIEW} LIMIT ${mostRows}`,
    params,
  );
  const types = columns.map(({ type }) => declaredType(String(type)));
  return {
    // A view numbers the names that repeat.
    columns: columns.map(({ name }) => String(name).replace(/:\d+$/, '')),
    types,
    rows: rows.map((row) =>
      types.map((type, at) => {
        const integer = row[`c${at}_digits`] as string | null;
        return readValue(integer === null ? row[`c${at}`] : BigInt(integer), type);
      }),
    ),
  };
}

async function columnsOf(all: All, { sql, tokens }: Statement): Promise<Rows> {
  // A view cannot have parameters.
  const parts = tokens.map(({ text, start, end }, at) => {
    const space = sql.slice(tokens[at - 1]?.end ?? 0, start);
    return space + (text === '?' ? 'NULL' : sql.slice(start, end));
  });
  await all(`CREATE TEMP VIEW ${VIEW} AS ${parts.join('')}`);
  try {
    return await all(`SELECT name, type FROM pragma_table_xinfo('${VIEW}', 'temp')`);
  } finally {
    await all(`DROP VIEW temp.${VIEW}`);
  }
}
