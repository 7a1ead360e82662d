import { hasMethods, isArray, isObject } from '../../../core/index.js';
import { OPTIONS, toResult, type Field } from './mysql2-result.js';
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
  _pool?: object;
}

interface MysqlPool {
  getConnection(callback: (error: Error | null, connection: MysqlConnection) => void): void;
  releaseConnection(): unknown;
  _allConnections: { get(index: number): MysqlConnection | undefined };
}

interface Command {
  sql?: string;
  statement?: { query: string };
}

/** The promise wrappers hold the callback object that does the work. */
export const readMysql2: Reader = (subject) => {
  const { connection, pool } = subject as Record<string, unknown>;
  const [single] = [connection, subject].filter(isConnection);
  if (single) {
    return {
      dialect: 'mysql',
      identity: single,
      pin: (work) => work(toSession(single)),
      watch: (onSql) => watchCommands(single, (other) => other === single, onSql),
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
