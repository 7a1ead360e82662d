import { performance } from 'node:perf_hooks';
import { hasMethods, intercept, settings, tooSlow, UsageError } from '../../../core/index.js';
import { declaredType, readValue } from '../dialects/sqlite/values.js';
import type { Row } from '../values/cell.js';
import type { Connection, OnSql, Params, Reader, Result } from './types.js';
import { ownerOf, PROBE, stopAll, watchCalls } from './watch-calls.js';

interface Statement {
  columns(): { name: string; type: string | null }[];
  iterate(...params: unknown[]): Iterable<unknown[]>;
  get(...params: unknown[]): unknown;
  all(): unknown;
  run(...params: unknown[]): unknown;
}

interface Database<Prepared> {
  prepare(sql: string): Prepared;
  exec(sql: string): unknown;
}

interface BetterStatement extends Statement {
  reader: boolean;
  source: string;
  database: object;
  raw(): this;
  safeIntegers(): this;
}

interface BetterDatabase extends Database<BetterStatement> {
  pragma(): unknown;
}

interface LibsqlDatabase extends BetterDatabase {
  sync(): unknown;
}

interface NodeStatement extends Statement {
  sourceSQL: string;
  setReadBigInts(on: boolean): void;
  setReturnArrays(on: boolean): void;
}

interface NodeDatabase extends Database<NodeStatement> {
  applyChangeset(): unknown;
}

type Query = (sql: string, params: Params, mostRows?: number) => Result;

const RUNNING_METHODS = ['run', 'get', 'all', 'iterate'];

/** libsql's statements tell neither their text nor their database. */
const EARLIER_STATEMENT = '(a statement that was prepared earlier)';

export const readBetterSqlite: Reader = (db) => {
  if (!hasMethods<BetterDatabase>(db, 'prepare', 'exec', 'pragma')) return undefined;
  return connect(db, betterQuery(db), (onSql) =>
    stopAll(
      watchCalls(db.prepare(PROBE), RUNNING_METHODS, ({ database, source }: BetterStatement) => {
        if (database === db) onSql(source);
      }),
      watchScripts(db, (other) => other === db, onSql),
    ),
  );
};

export const readLibsql: Reader = (db) => {
  if (!hasMethods<LibsqlDatabase>(db, 'prepare', 'exec', 'pragma', 'sync')) return undefined;
  return connect(db, betterQuery(db), (onSql) => watchLibsql(db, (other) => other === db, onSql));
};

export function watchLibsql(
  sample: object,
  isOwn: (db: object) => boolean,
  onSql: OnSql,
): () => void {
  const prepared = new WeakMap<object, [db: object, sql: string]>();
  // Its `all` calls `iterate`.
  const methods = RUNNING_METHODS.filter((name) => name !== 'all');
  return stopAll(
    watchCalls((sample as LibsqlDatabase).prepare(PROBE), methods, (statement: object) => {
      const [db, sql = EARLIER_STATEMENT] = prepared.get(statement) ?? [];
      if (!db || isOwn(db)) onSql(sql);
    }),
    intercept<[string]>(ownerOf(sample, 'prepare'), 'prepare', function (proceed, ...args) {
      const statement = proceed(...args) as object;
      prepared.set(statement, [this as object, args[0]]);
      return statement;
    }),
    watchScripts(sample, isOwn, onSql),
  );
}

function betterQuery(db: BetterDatabase): Query {
  return (sql, params, mostRows) => {
    const statement = db.prepare(sql).safeIntegers();
    // libsql would take a single `null` or `Buffer` for an object of named parameters.
    const args = [toArguments(params)];
    if (!statement.reader) return run(statement, args);
    const result = read(statement.raw(), args, mostRows);
    // libsql keeps the locks of a statement that was left halfway. Only `get` resets it.
    if (result.rows.length === mostRows) statement.get(...args);
    return result;
  };
}

export const readNodeSqlite: Reader = (db) => {
  if (!hasMethods<NodeDatabase>(db, 'prepare', 'exec', 'applyChangeset')) return undefined;
  const query: Query = (sql, params, mostRows) => {
    const statement = db.prepare(sql);
    if (!statement.setReturnArrays) throw new UsageError('node:sqlite needs Node 22.16 or later.');
    statement.setReadBigInts(true);
    statement.setReturnArrays(true);
    const isReader = statement.columns().length > 0;
    const args = toArguments(params);
    return isReader ? read(statement, args, mostRows) : run(statement, args);
  };
  return connect(db, query, (onSql) =>
    stopAll(
      // A statement does not tell which database it belongs to, so those of all count.
      watchCalls(db.prepare(PROBE), RUNNING_METHODS, (one: NodeStatement) => onSql(one.sourceSQL)),
      watchScripts(db, (other) => other === db, onSql),
    ),
  );
};

function connect(
  db: Database<Statement>,
  query: Query,
  watch: (onSql: OnSql) => () => void,
): Connection {
  return {
    dialect: 'sqlite',
    identity: db,
    pin: (work) =>
      work({
        dialect: 'sqlite',
        zone: 'Z',
        isEmbedded: true,
        query: (sql, params = [], mostRows) =>
          new Promise((resolve) => resolve(query(sql, params, mostRows))),
      }),
    watch(onSql) {
      checkWatching(db, watch);
      return watch(onSql);
    },
    probe: (sql) => db.prepare(sql).all(),
  };
}

/** Other drivers imitate these, and may show us their scripts but only some of their statements. */
function checkWatching(db: Database<Statement>, watch: (onSql: OnSql) => () => void): void {
  const seen: string[] = [];
  const stop = watch((sql) => seen.push(sql));
  try {
    const statement = db.prepare(PROBE);
    statement.get();
    statement.all();
  } finally {
    stop();
  }
  if (seen.length === 2 && seen.every((sql) => sql === PROBE)) return;
  throw new UsageError(
    'Queries cannot be counted on this driver: two test queries were not seen as they were sent.\n' +
      'It only looks like better-sqlite3, libsql or node:sqlite. Pass the database that it wraps.',
  );
}

function watchScripts(sample: object, isOwn: (db: object) => boolean, onSql: OnSql): () => void {
  return watchCalls(sample, ['exec'], (db: object, [sql]: [string]) => isOwn(db) && onSql(sql));
}

function run(statement: Statement, args: unknown[]): Result {
  statement.run(...args);
  return { columns: [], rows: [] };
}

function read(statement: Statement, args: unknown[], mostRows = Infinity): Result {
  const columns = statement.columns();
  const types = columns.map(({ type }) => declaredType(type ?? ''));
  const deadline = performance.now() + settings().timeout;

  const rows: Row[] = [];
  for (const values of statement.iterate(...args)) {
    rows.push(types.map((type, at) => readValue(values[at], type)));
    if (rows.length >= mostRows) break;
    if (mostRows !== Infinity && performance.now() > deadline) throw tooSlow('The statement');
  }
  return { columns: columns.map(({ name }) => name), types, rows };
}

function toArguments(params: Params): unknown[] {
  return params.map((value) => (typeof value === 'boolean' ? BigInt(value) : value));
}
