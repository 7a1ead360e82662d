import { hasMethods } from '../../../core/index.js';
import { postgresQuery, type Answer } from './postgres-result.js';
import type { Reader, Session } from './types.js';
import { PROBE, watchCalls } from './watch-calls.js';

interface PgQuery {
  text?: string;
  cursor?: { text?: string };
}

interface PgClient {
  query(config: object | string): Promise<Omit<Answer, 'parse'>>;
  getTypeParser(oid: number, format: string): (text: string) => unknown;
  readyForQuery?: boolean;
  escapeIdentifier(): unknown;
  _queryQueue?: PgQuery[];
  queryQueue?: PgQuery[];
}

interface PgPool {
  query(sql: string): Promise<unknown>;
  connect(): Promise<PgClient & { release(): void }>;
  Client: new () => PgClient;
  _clients: PgClient[];
}

export const readPgClient: Reader = (client) => {
  if (!hasMethods<PgClient>(client, 'query', 'getTypeParser', 'escapeIdentifier')) return undefined;
  return {
    dialect: 'postgres',
    identity: client,
    async pin(work) {
      // It is busy or not connected, and would queue our statements for as long as that lasts.
      if (!client.readyForQuery) await client.query(PROBE).catch(() => undefined);
      return work(pgSession(client));
    },
    watch: (onSql) => watchClients(client, (other) => other === client, onSql),
    probe: (sql) => client.query(sql),
  };
};

export const readPgPool: Reader = (pool) => {
  if (!hasMethods<PgPool>(pool, 'connect', 'Client')) return undefined;
  return {
    dialect: 'postgres',
    identity: pool,
    async pin(work) {
      const client = await pool.connect();
      return work(pgSession(client)).finally(() => client.release());
    },
    watch: (onSql) =>
      watchClients(pool.Client.prototype as object, (one) => pool._clients.includes(one), onSql),
    probe: (sql) => pool.query(sql),
  };
};

function pgSession(client: PgClient): Session {
  const types = {
    getTypeParser: (oid: number, format: string) =>
      format === 'binary' ? client.getTypeParser(oid, format) : String,
  };
  // The extended protocol refuses a second statement, whatever our own reading of the text was.
  const options = { types, rowMode: 'array', queryMode: 'extended' };
  return {
    dialect: 'postgres',
    zone: 'local',
    mayWriteUtc: true,
    isEmbedded: false,
    query: postgresQuery(async (text, values) => {
      const { fields, rows } = await client.query({ text, values, ...options });
      const parsers = fields.map(({ dataTypeID }) => client.getTypeParser(dataTypeID, 'text'));
      return { fields, rows, parse: (printed, at) => parsers[at]?.(printed) };
    }),
  };
}

/** Looks at the queue, which even a `query` that was bound earlier has to pass through. */
function watchClients(
  prototype: object,
  isWatched: (client: PgClient) => boolean,
  onSql: (sql: string) => void,
): () => void {
  const seen = new WeakSet<PgQuery>();
  return watchCalls(prototype, ['_pulseQueryQueue'], (client: PgClient) => {
    const query = (client._queryQueue ?? client.queryQueue)?.at(-1);
    if (!query || seen.has(query) || !isWatched(client)) return;
    seen.add(query);
    onSql(query.text ?? query.cursor?.text ?? 'EXECUTE');
  });
}
