import { hasMethods } from '../../../core/index.js';
import { EXACT_PARSERS, toResult, type Answer } from './postgres-result.js';
import type { Reader, Session } from './types.js';
import { watchCalls } from './watch-calls.js';

interface PgQuery {
  text?: string;
  cursor?: { text?: string };
}

interface PgClient {
  query(config: object): Promise<Answer>;
  getTypeParser(oid: number, format: string): unknown;
  escapeIdentifier(): unknown;
  _queryQueue?: PgQuery[];
  queryQueue?: PgQuery[];
}

interface PgPool {
  connect(): Promise<PgClient & { release(): void }>;
  Client: new () => PgClient;
  _clients: PgClient[];
}

export const readPgClient: Reader = (client) => {
  if (!hasMethods<PgClient>(client, 'query', 'getTypeParser', 'escapeIdentifier')) return undefined;
  return {
    dialect: 'postgres',
    identity: client,
    pin: (work) => work(pgSession(client)),
    watch: (onSql) => watchClients(client, (other) => other === client, onSql),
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
  };
};

function pgSession(client: PgClient): Session {
  const types = {
    getTypeParser: (oid: number, format: string) =>
      EXACT_PARSERS[oid] ?? client.getTypeParser(oid, format),
  };
  // The extended protocol refuses a second statement, whatever our own reading of the text was.
  const options = { types, rowMode: 'array', queryMode: 'extended' };
  return {
    dialect: 'postgres',
    zone: 'local',
    isEmbedded: false,
    query: async (text, values) => toResult(await client.query({ text, values, ...options })),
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
