import { hasMethods, isObject } from '../../../core/index.js';
import { SAVEPOINT } from '../dialects/common.js';
import { KNOWN_ARRAYS, KNOWN_TYPES } from '../dialects/postgres/types.js';
import { postgresQuery, type Answer } from './postgres-result.js';
import type { Params, Reader, Session } from './types.js';
import { stopAll, watchCalls } from './watch-calls.js';

interface PGliteTransaction {
  query(sql: string, params?: Params, options?: object): Promise<Omit<Answer, 'parse'>>;
  exec(sql: string): Promise<unknown>;
  sql(): unknown;
}

interface PGlite extends PGliteTransaction {
  waitReady: Promise<void>;

  transaction<Outcome>(
    work: (transaction: PGliteTransaction) => Promise<Outcome>,
  ): Promise<Outcome>;
}

const NO_ACTIVE_TRANSACTION = '25P01';

const AS_PRINTED = Object.fromEntries(
  [...Object.keys(KNOWN_TYPES), ...KNOWN_ARRAYS].map((oid) => [oid, String]),
);

export const readPGlite: Reader = (db) => {
  if (!hasMethods<PGlite>(db, 'query', 'sql', 'exec', 'transaction')) return undefined;
  return {
    dialect: 'postgres',
    identity: db,
    started: db.waitReady,
    // Its own transactions keep other callers waiting, so their writes are not rolled back with ours.
    pin: async (work) =>
      (await hasOpenTransaction(db))
        ? work(pgliteSession(db))
        : db.transaction((transaction) => work(pgliteSession(transaction))),
    watch(onSql) {
      const method = 'execProtocolStream' in db ? 'execProtocolStream' : 'execProtocol';
      return watchCalls(db, [method], (receiver, [message]: [Uint8Array]) => {
        if (receiver === db) onSql(sqlInMessage(message));
      });
    },
    probe: (sql) => db.query(sql),
  };
};

export const readPGliteTransaction: Reader = (transaction) => {
  if (!hasMethods<PGliteTransaction>(transaction, 'query', 'sql', 'exec')) return undefined;
  return {
    dialect: 'postgres',
    identity: transaction,
    pin: (work) => work(pgliteSession(transaction)),
    watch: (onSql) =>
      stopAll(
        watchCalls(transaction, ['query', 'exec'], (_, [sql]: [string]) => onSql(sql)),
        watchCalls(transaction, ['sql'], (_, [parts]: [string[]]) => onSql(parts.join('?'))),
      ),
    probe: (sql) => transaction.query(sql),
  };
};

/** One that was begun by hand, which `db.transaction` would commit. */
async function hasOpenTransaction(db: PGlite): Promise<boolean> {
  try {
    await db.exec(`${SAVEPOINT}; RELEASE ${SAVEPOINT}`);
    return true;
  } catch (error) {
    return !isObject(error) || error.code !== NO_ACTIVE_TRANSACTION;
  }
}

function pgliteSession(db: PGliteTransaction): Session {
  const options = { rowMode: 'array', parsers: AS_PRINTED };
  return {
    dialect: 'postgres',
    // It writes a Date in UTC, but reads it back as local time.
    zone: 'Z',
    otherZone: 'local',
    isEmbedded: true,
    query: postgresQuery(async (sql, params) => ({
      ...(await db.query(sql, params, options)),
      parse: String,
    })),
  };
}

/** After a type and a length, a Query message holds the SQL; a Parse message a name, then the SQL. */
function sqlInMessage(message: Uint8Array): string {
  const position = ['Q', 'P'].indexOf(String.fromCharCode(message[0] ?? 0));
  if (position === -1) return '';
  return Buffer.from(message.subarray(5)).toString().split('\0')[position] ?? '';
}
