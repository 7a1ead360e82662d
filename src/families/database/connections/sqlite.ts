import { performance } from 'node:perf_hooks';
import { hasMethods, settings, tooSlow, UsageError } from '../../../core/index.js';
import { declaredKind } from '../dialects/sqlite/tables.js';
import { toCell, type Cell, type Row } from '../values/cell.js';
import type { Connection, Params, Reader, Result } from './types.js';
import { stopAll, watchCalls } from './watch-calls.js';

interface Statement {
  columns(): { name: string; type: string | null }[];
  iterate(...params: unknown[]): Iterable<unknown[]>;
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

interface NodeStatement extends Statement {
  sourceSQL: string;
  setReadBigInts(on: boolean): void;
  setReturnArrays(on: boolean): void;
}

interface NodeDatabase extends Database<NodeStatement> {
  applyChangeset(): unknown;
}

const RUNNING_METHODS = ['run', 'get', 'all', 'iterate'];

export const readBetterSqlite: Reader = (db) => {
  if (!hasMethods<BetterDatabase>(db, 'prepare', 'exec', 'pragma')) return undefined;
  const query = (sql: string, params: Params, mostRows?: number): Result => {
    const statement = db.prepare(sql).safeIntegers();
    return statement.reader ? read(statement.raw(), params, mostRows) : run(statement, params);
  };
  return connect(db, query, (onSql) =>
    watchCalls(db.prepare('SELECT 1'), RUNNING_METHODS, ({ database, source }: BetterStatement) => {
      if (database === db) onSql(source);
    }),
  );
};

export const readNodeSqlite: Reader = (db) => {
  if (!hasMethods<NodeDatabase>(db, 'prepare', 'exec', 'applyChangeset')) return undefined;
  const query = (sql: string, params: Params, mostRows?: number): Result => {
    const statement = db.prepare(sql);
    if (!statement.setReturnArrays) throw new UsageError('node:sqlite needs Node 22.16 or later.');
    statement.setReadBigInts(true);
    statement.setReturnArrays(true);
    const isReader = statement.columns().length > 0;
    return isReader ? read(statement, params, mostRows) : run(statement, params);
  };
  return connect(db, query, (onSql) => {
    // A statement does not tell which database it belongs to, so those of all count.
    return watchCalls(db.prepare('SELECT 1'), RUNNING_METHODS, (statement: NodeStatement) =>
      onSql(statement.sourceSQL),
    );
  });
};

function connect(
  db: Database<Statement>,
  query: (sql: string, params: Params, mostRows?: number) => Result,
  watchStatements: (onSql: (sql: string) => void) => () => void,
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
    watch: (onSql) =>
      stopAll(
        watchStatements(onSql),
        watchCalls(db, ['exec'], (receiver, [sql]: [string]) => receiver === db && onSql(sql)),
      ),
  };
}

function run(statement: Statement, params: Params): Result {
  statement.run(...toArguments(params));
  return { columns: [], rows: [] };
}

function read(statement: Statement, params: Params, mostRows = Infinity): Result {
  const columns = statement.columns();
  const kinds = columns.map(({ type }) => declaredKind(type ?? ''));
  // A declared type is only a wish: any column may hold text.
  const readValue = (value: unknown, at: number): Cell =>
    toCell(value, kinds[at] === 'decimal' && typeof value !== 'string' ? 'decimal' : undefined);
  const deadline = performance.now() + settings().timeout;

  const rows: Row[] = [];
  for (const values of statement.iterate(...toArguments(params))) {
    rows.push(values.map(readValue));
    if (rows.length >= mostRows) break;
    if (mostRows !== Infinity && performance.now() > deadline) throw tooSlow('The statement');
  }
  return { columns: columns.map(({ name }) => name), rows };
}

function toArguments(params: Params): unknown[] {
  return params.map((value) => (typeof value === 'boolean' ? BigInt(value) : value));
}
