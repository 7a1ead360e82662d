import { hasMethods, UsageError } from '../../../../core/index.js';
import type { DialectName } from '../../../../formats/sql/index.js';
import type { Reader } from '../types.js';
import { watchCalls } from '../watch-calls.js';
import { driverAmong, unsupported, withHabits, type Habits } from './underneath.js';

interface Transaction {
  commit(): unknown;
  rollback(): unknown;
  connection: object;
  finished?: string;
}

interface Query {
  sequelize: object;
  connection: object;
}

interface Sequelize {
  getDialect(): string;
  getQueryInterface(): unknown;
  query(sql: string, options: object): Promise<unknown>;
  options: { timezone: string; schema?: string; define?: { schema?: string } };
  dialect: { Query: { prototype: object } };
  connectionManager: {
    getConnection(options: object): Promise<object>;
    releaseConnection(connection: object): unknown;
  };
  /** With `Sequelize.useCLS`, queries join the transaction that it holds. */
  constructor: { _cls?: { get(key: 'transaction'): Transaction | undefined } };
}

const DIALECTS = new Map<string, DialectName>([
  ['sqlite', 'sqlite'],
  ['postgres', 'postgres'],
  ['mysql', 'mysql'],
  ['mariadb', 'mysql'],
]);

export const readSequelize: Reader = (subject) => {
  const own = hasMethods<Transaction>(subject, 'commit', 'rollback') ? subject : undefined;
  const sequelize: unknown = own ? Reflect.get(own, 'sequelize') : subject;
  if (!hasMethods<Sequelize>(sequelize, 'getDialect', 'getQueryInterface')) return undefined;

  const refusal = (): UsageError =>
    unsupported('Sequelize', 'pg, mysql2, mariadb and sqlite3', sequelize.getDialect());
  const dialect = DIALECTS.get(sequelize.getDialect());
  if (!dialect) throw refusal();
  if (own?.finished) {
    throw new UsageError(`The Sequelize transaction has ended in a ${own.finished}.`);
  }

  const { connectionManager: pool, options } = sequelize;
  const transaction = own ?? sequelize.constructor._cls?.get('transaction');
  const habits: Habits = { zone: options.timezone };
  if (dialect === 'postgres') {
    // It leaves reading to pg. Elsewhere it makes a schema part of the table's name.
    habits.otherZone = 'local';
    habits.schema = options.define?.schema ?? options.schema;
  }
  return {
    dialect,
    identity: sequelize,
    async pin(work) {
      const connection = transaction?.connection ?? (await pool.getConnection({ type: 'write' }));
      try {
        const driver = driverAmong([connection], refusal);
        return await driver.pin(withHabits(work, habits));
      } finally {
        if (!transaction) await pool.releaseConnection(connection);
      }
    },
    // Not the driver, to which Sequelize sends statements of its own for each new connection.
    watch: (onSql) =>
      watchCalls(sequelize.dialect.Query.prototype, ['run'], (query: Query, [sql]: [string]) => {
        if (own ? query.connection === own.connection : query.sequelize === sequelize) onSql(sql);
      }),
    probe: (sql) => sequelize.query(sql, { transaction, logging: false }),
  };
};
