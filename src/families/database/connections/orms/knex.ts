import { hasMethods, type UsageError } from '../../../../core/index.js';
import type { DialectName } from '../../../../formats/sql/index.js';
import type { Reader } from '../types.js';
import { driverAmong, unsupported } from './underneath.js';

type Listener = (query: { sql: string }) => void;

interface KnexClient {
  driverName: string;
  acquireConnection(): Promise<object>;
  releaseConnection(connection: object): unknown;
  raw(sql: string): { connection(connection: object): unknown };
  on(event: 'query', listener: Listener): unknown;
  off(event: 'query', listener: Listener): unknown;
}

const DIALECTS = new Map<string, DialectName>([
  ['better-sqlite3', 'sqlite'],
  ['sqlite3', 'sqlite'],
  ['pg', 'postgres'],
  ['mysql2', 'mysql'],
]);

export const readKnex: Reader = (subject) => {
  const { client } = subject as { client?: unknown };
  if (!hasMethods<KnexClient>(client, 'acquireConnection', 'releaseConnection')) return undefined;

  const refusal = (): UsageError =>
    unsupported('Knex', 'better-sqlite3, sqlite3, pg and mysql2', client.driverName);
  const dialect = DIALECTS.get(client.driverName);
  if (!dialect) throw refusal();
  return {
    dialect,
    identity: client,
    async pin(work) {
      const connection = await client.acquireConnection();
      try {
        return await driverAmong([connection], refusal).pin(work);
      } finally {
        await client.releaseConnection(connection);
      }
    },
    watch(onSql) {
      const listener: Listener = ({ sql }) => onSql(sql);
      client.on('query', listener);
      return () => void client.off('query', listener);
    },
    // Knex announces a query before it uses the connection, so none has to be free.
    probe: (sql) => client.raw(sql).connection({}),
  };
};
