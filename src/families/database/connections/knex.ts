import { hasMethods, show, UsageError } from '../../../core/index.js';
import type { DialectName } from '../../../formats/sql/index.js';
import type { Connection } from './types.js';

type Listener = (query: { sql: string }) => void;

interface KnexClient {
  driverName: string;
  acquireConnection(): Promise<object>;
  releaseConnection(connection: object): unknown;
  on(event: 'query', listener: Listener): unknown;
  off(event: 'query', listener: Listener): unknown;
}

const DIALECTS = new Map<string, DialectName>([
  ['better-sqlite3', 'sqlite'],
  ['pg', 'postgres'],
  ['mysql2', 'mysql'],
]);

/** Borrows the driver's own connection, as Knex's `raw` takes every `?` for a placeholder. */
export function readKnex(
  subject: object,
  readDriver: (connection: object) => Connection,
): Connection | undefined {
  const { client } = subject as { client?: unknown };
  if (!hasMethods<KnexClient>(client, 'acquireConnection', 'releaseConnection')) return undefined;

  const dialect = DIALECTS.get(client.driverName);
  if (!dialect) {
    throw new UsageError(
      `Knex is supported with better-sqlite3, pg and mysql2, not with ${show(client.driverName)}.\n` +
        'Wrap a connection with database(queryFunction, dialect).',
    );
  }
  return {
    dialect,
    identity: client,
    async pin(work) {
      const connection = await client.acquireConnection();
      try {
        return await readDriver(connection).pin(work);
      } finally {
        await client.releaseConnection(connection);
      }
    },
    watch(onSql) {
      const listener: Listener = ({ sql }) => onSql(sql);
      client.on('query', listener);
      return () => void client.off('query', listener);
    },
  };
}
