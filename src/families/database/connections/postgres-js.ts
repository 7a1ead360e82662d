import { hasMethods, intercept, isArray, type Around } from '../../../core/index.js';
import { postgresQuery } from './postgres-result.js';
import { texts } from './texts.js';
import type { OnSql, Params, Reader, Session, Work } from './types.js';
import { stopAll, watchCalls } from './watch-calls.js';

interface Rows extends Array<(Buffer | null)[]> {
  columns?: { name: string; type: number; parser?: (text: string) => unknown }[] | null;
}

interface Query extends Promise<Rows> {
  raw(): this;
  /** Since version 4. */
  transform?: (on: false) => unknown;
  /** Of `sql.batch`. */
  parts?: Query[];
  strings: string[];
  args: unknown[];
  executed: boolean;
  handler: { options?: { infer: boolean } };
}

interface Sql {
  unsafe(sql: string, params?: Params, options?: object): Query;
  typed(): unknown;
  file(): unknown;
  /** A pool has these. */
  options?: { max: number; debug?: unknown };
  reserve?(): Promise<Sql & { release(): void }>;
  /** A transaction has this. */
  savepoint?(work: (inner: Sql) => Promise<void>): Promise<void>;
}

export const readPostgresJs: Reader = (sql) => {
  if (!hasMethods<Sql>(sql, 'unsafe', 'typed', 'file')) return undefined;
  return {
    dialect: 'postgres',
    identity: sql,
    async pin(work) {
      if (sql.savepoint) return inSavepoint(sql, work);
      // A single connection may be in a transaction that was begun by hand.
      if (!sql.reserve || sql.options?.max === 1) return work(await toSession(sql));
      const reserved = await sql.reserve();
      return toSession(reserved)
        .then(work)
        .finally(() => reserved.release());
    },
    watch: (onSql) => watchQueries(sql, onSql),
    probe: (text) => sql.unsafe(text),
  };
};

/** postgres.js fails a transaction in which any statement failed, unless that had its own scope. */
async function inSavepoint<Outcome>(sql: Sql, work: Work<Outcome>): Promise<Outcome> {
  let outcome: Promise<Outcome> | undefined;
  const scope = sql.savepoint?.(async (inner) => {
    await (outcome = toSession(inner).then(work));
  });
  await scope?.catch((error: unknown) => {
    if (!outcome) throw error;
  });
  return outcome!;
}

async function toSession(sql: Sql): Promise<Session> {
  const session: Session = {
    dialect: 'postgres',
    zone: 'local',
    mayWriteUtc: true,
    isEmbedded: false,
    query: postgresQuery(async (text, params) => {
      // The extended protocol refuses a second statement.
      const query = sql.unsafe(text, params, { simple: false }).raw();
      query.transform?.(false);
      const rows = await query;
      const columns = rows.columns ?? [];
      return {
        fields: columns.map(({ name, type }) => ({ name, dataTypeID: type })),
        rows: rows.map((row) => row.map((bytes) => bytes?.toString())),
        parse: (printed, at) => columns[at]?.parser?.(printed) ?? printed,
      };
    }),
  };
  const [ofServer] = (await texts(session, `SELECT current_setting('TimeZone')`)).flat();
  // It reads local time. It writes UTC or, if it infers types as version 3 does, the server's time.
  const { infer = true } = sql.unsafe('').handler.options ?? {};
  return { ...session, otherZone: infer ? ofServer : 'Z' };
}

/** Every query is handled once, when it is first awaited. */
function watchQueries(sql: Sql, onSql: OnSql): () => void {
  const sample = sql.unsafe('');
  const { options } = sql;
  if (options && !sample.handler.options) return watchDebug(options, onSql);

  const handlers = new Set<object>();
  const stops: (() => void)[] = [];
  // Each savepoint of a transaction has a handler of its own.
  const follow = (scope: Sql): void => {
    handlers.add(scope.unsafe('').handler);
    for (const name of ['savepoint', 'begin'].filter((method) => method in scope)) {
      const around: Around<unknown[]> = (proceed, ...args) => proceed(...args.map(following));
      stops.push(intercept(scope, name, around));
    }
  };
  const following = (work: unknown): unknown =>
    typeof work === 'function'
      ? (inner: Sql): unknown => {
          follow(inner);
          return Reflect.apply(work, undefined, [inner]);
        }
      : work;
  if (!options) follow(sql);

  // A pool's transactions and reserved connections share its options. A file's handler is its own.
  const isOwn = ({ handler, strings }: Query): boolean =>
    options ? handler.options === (options as object) : handlers.has(handler) || !strings.length;
  const stopWatching = watchCalls(sample, ['handle'], (query: Query) => {
    if (query.executed || !isOwn(query)) return;
    for (const part of query.parts ?? [query]) onSql(textOf(part));
  });
  return () => stopAll(stopWatching, ...stops)();
}

/** In version 3, nothing else ties the queries of a transaction to their pool. */
function watchDebug(options: { debug?: unknown }, onSql: OnSql): () => void {
  const { debug } = options;
  options.debug = (...args: [connection: number, sql: string]) => {
    // It looks the array types up on each new connection.
    if (!args[1].includes('select b.oid, b.typarray')) onSql(args[1]);
    if (typeof debug === 'function') Reflect.apply(debug, options, args);
  };
  return () => void (options.debug = debug);
}

/** With `?` for each value. A file has not been read yet. */
function textOf(query: Query): string {
  if (query.strings.length === 0) return 'FILE';
  const fragment = (value: unknown): string =>
    isArray((value as Partial<Query> | undefined)?.strings) ? textOf(value as Query) : '?';
  return query.strings.reduce((text, part, at) => text + fragment(query.args[at - 1]) + part);
}
