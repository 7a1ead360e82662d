import { hasMethods, isObject, UsageError } from '../../../core/index.js';
import { privateFields } from './private-fields.js';
import { readLibsql, watchLibsql } from './sqlite.js';
import type { Connection, Reader } from './types.js';
import { PROBE } from './watch-calls.js';

/** A client or a transaction. */
interface Client {
  execute(sql: string): Promise<unknown>;
  batch(): unknown;
  executeMultiple(): unknown;
}

/** Since version 0.18. */
interface Pool {
  acquire(): Promise<object>;
  release(db: object): void;
}

/**
 * Works on the `libsql` database underneath. The client itself refuses big integers, and before
 * version 0.18 its transactions leave it with an empty database if that is in memory.
 */
export const readLibsqlClient: Reader = (client) => {
  if (!hasMethods<Client>(client, 'execute', 'batch', 'executeMultiple')) return undefined;
  return {
    dialect: 'sqlite',
    identity: client,
    pin: (work) => borrow(client, (db) => db.pin(work)),
    async watch(onSql) {
      const { '#pool': pool, '#database': ofTransaction } = privateFields(client);
      const { '#borrowed': borrowed, '#idle': idle } = privateFields(pool);
      if (!borrowed) {
        // An older client gives its database away to each transaction, so those of all count.
        const isOwn = (db: object): boolean => !ofTransaction || db === ofTransaction;
        return borrow(client, ({ identity }) => watchLibsql(identity, isOwn, onSql));
      }
      const busy = borrowed as Set<object>;
      const [sample] = [...busy, ...(idle as object[])];
      const isOwn = (db: object): boolean => busy.has(db);
      if (sample) return watchLibsql(sample, isOwn, onSql);
      return borrow(client, ({ identity }) => watchLibsql(identity, isOwn, onSql));
    },
    probe: (sql) => client.execute(sql),
  };
};

async function borrow<Outcome>(
  client: Client,
  use: (db: Connection) => Outcome | Promise<Outcome>,
): Promise<Outcome> {
  if (Reflect.get(client, 'closed')) {
    throw new UsageError('The libSQL client or transaction is closed.');
  }
  const pool = privateFields(client)['#pool'];
  if (hasMethods<Pool>(pool, 'acquire', 'release')) {
    const db = await pool.acquire();
    try {
      return await use(readLocal(db));
    } finally {
      pool.release(db);
    }
  }
  // After a transaction, an older client opens its next database when it is asked something.
  if (Reflect.get(client, 'protocol') === 'file') await client.execute(PROBE);
  const { '#db': ofClient, '#database': ofTransaction } = privateFields(client);
  return use(readLocal(ofClient ?? ofTransaction));
}

function readLocal(db: unknown): Connection {
  const connection = isObject(db) && readLibsql(db);
  if (connection) return connection;
  throw new UsageError(
    '@libsql/client is supported with a database in a file or in memory, on Node.\n' +
      'Give the tests a file: URL, or wrap a transaction with database(queryFunction, dialect).',
  );
}
