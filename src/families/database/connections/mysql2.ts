import { promisify } from 'node:util';
import { hasMethods, isArray, isObject } from '../../../core/index.js';
import { toResult, type Field } from './mysql-result.js';
import type { Reader, Session } from './types.js';
import { watchCalls } from './watch-calls.js';

type Callback = (error: Error | null, rows: unknown, fields?: Field[]) => void;

interface MysqlConnection {
  config: { timezone: string };
  query(options: object, callback: Callback): unknown;
  execute(options: object, callback: Callback): unknown;
  unprepare(options: object): unknown;
  addCommand(): unknown;
  release(): void;
  ping(callback: () => void): void;
  _command?: object | null;
  _pool?: object;
}

interface MysqlPool {
  getConnection(callback: (error: Error | null, connection: MysqlConnection) => void): void;
  query(sql: string, callback: Callback): unknown;
  releaseConnection(): unknown;
  _allConnections: { get(index: number): MysqlConnection | undefined };
}

interface Command {
  sql?: string;
  statement?: { query: string };
}

/** These override the user's settings, so that every value arrives whole. */
const OPTIONS = {
  rowsAsArray: true,
  nestTables: false,
  namedPlaceholders: false,
  dateStrings: true,
  supportBigNumbers: true,
  bigNumberStrings: true,
  decimalNumbers: false,
  jsonStrings: true,
  typeCast: (_: unknown, next: () => unknown): unknown => next(),
};

/** The promise wrappers hold the callback object that does the work. */
export const readMysql2: Reader = (subject) => {
  const { connection, pool } = subject as Record<string, unknown>;
  const [single] = [connection, subject].filter(isConnection);
  if (single) {
    return {
      dialect: 'mysql',
      identity: single,
      async pin(work) {
        // It is still connecting, or busy.
        if (single._command) await new Promise<void>((resolve) => single.ping(resolve));
        return work(toSession(single));
      },
      watch: (onSql) => watchCommands(single, (other) => other === single, onSql),
      probe: (sql) => promisify(single.query.bind(single))({ sql }),
    };
  }
  const [many] = [pool, subject].filter(isPool);
  if (!many) return undefined;
  return {
    dialect: 'mysql',
    identity: many,
    async pin(work) {
      const taken = await take(many);
      return work(toSession(taken)).finally(() => taken.release());
    },
    async watch(onSql) {
      // Any of its connections leads to the class of them all.
      let sample = many._allConnections.get(0);
      if (!sample) (sample = await take(many)).release();
      return watchCommands(sample, ({ _pool }) => _pool === many, onSql);
    },
    probe: (sql) => promisify(many.query.bind(many))(sql),
  };
};

function isConnection(value: unknown): value is MysqlConnection {
  return hasMethods<MysqlConnection>(value, 'execute', 'unprepare', 'addCommand');
}

function isPool(value: unknown): value is MysqlPool {
  return isObject(value) && 'execute' in value && '_allConnections' in value;
}

function take(pool: MysqlPool): Promise<MysqlConnection> {
  return new Promise((resolve, reject) => {
    pool.getConnection((error, connection) => (error ? reject(error) : resolve(connection)));
  });
}

function toSession(connection: MysqlConnection): Session {
  return {
    dialect: 'mysql',
    zone: connection.config.timezone,
    mayWriteUtc: connection.config.timezone === 'local',
    isEmbedded: false,
    async query(sql, values) {
      const options = { ...OPTIONS, sql, values };
      // A prepared statement is bound by the server, which also refuses a second statement.
      const method = values ? 'execute' : 'query';
      const [error, rows, fields] = await new Promise<Parameters<Callback>>((resolve) => {
        connection[method](options, (...answer) => resolve(answer));
      });
      if (values) connection.unprepare(options);
      if (error) throw error;
      return toResult(isArray(rows) ? (rows as unknown[][]) : [], fields ?? []);
    },
  };
}

/** Every query and every run of a prepared statement is one command. */
function watchCommands(
  sample: MysqlConnection,
  isWatched: (connection: MysqlConnection) => boolean,
  onSql: (sql: string) => void,
): () => void {
  return watchCalls(sample, ['addCommand'], (connection: MysqlConnection, [command]: [Command]) => {
    if (isWatched(connection)) onSql(command.sql ?? command.statement?.query ?? '');
  });
}
