import { hasMethods, isObject } from '../../../core/index.js';
import { SAVEPOINT } from '../dialects/common.js';
import { EXACT_PARSERS, toResult, type Answer } from './postgres-result.js';
import type { Params, Reader, Session } from './types.js';
import { stopAll, watchCalls } from './watch-calls.js';

interface PGliteTransaction {
  query(sql: string, params: Params, options: object): Promise<Answer>;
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

export const readPGlite: Reader = (db) => {
  if (!hasMethods<PGlite>(db, 'query', 'sql', 'exec', 'transaction')) return undefined;
  return {
    dialect: 'postgres',
    identity: db,
    // Its own transactions keep other callers waiting, so their writes are not rolled back with ours.
    pin: async (work) =>
      (await hasOpenTransaction(db))
        ? work(pgliteSession(db))
        : db.transaction((transaction) => work(pgliteSession(transaction))),
    async watch(onSql) {
      await db.waitReady;
      const method = 'execProtocolStream' in db ? 'execProtocolStream' : 'execProtocol';
      return watchCalls(db, [method], (receiver, [message]: [Uint8Array]) => {
        if (receiver === db) onSql(sqlInMessage(message));
      });
    },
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
  const options = { rowMode: 'array', parsers: EXACT_PARSERS };
  return {
    dialect: 'postgres',
    zone: 'Z',
    isEmbedded: true,
    query: async (sql, params = []) => toResult(await db.query(sql, params, options)),
  };
}

/** After a type and a length, a Query message holds the SQL; a Parse message a name, then the SQL. */
function sqlInMessage(message: Uint8Array): string {
  const position = ['Q', 'P'].indexOf(String.fromCharCode(message[0] ?? 0));
  if (position === -1) return '';
  return Buffer.from(message.subarray(5)).toString().split('\0')[position] ?? '';
}
