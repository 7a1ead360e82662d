import { isObject, isUsageError, messageOf, sharedState, UsageError } from '../../../core/index.js';
import { readCustom } from './custom.js';
import { readKnex } from './knex.js';
import { readMysql2 } from './mysql2.js';
import { readPgClient, readPgPool } from './pg.js';
import { readPGlite, readPGliteTransaction } from './pglite.js';
import { readBetterSqlite, readNodeSqlite } from './sqlite.js';
import { inTurn, type Turns } from './turns.js';
import type { Connection, Reader, Session, Work } from './types.js';

const READERS: Reader[] = [
  readCustom,
  readBetterSqlite,
  readNodeSqlite,
  readPGlite,
  readPGliteTransaction,
  readPgClient,
  readPgPool,
  readMysql2,
  (subject) => readKnex(subject, readConnection),
];

const turns = sharedState<Turns>('database-turns', () => new WeakMap());

export function readConnection(subject: unknown, what = 'The subject'): Connection {
  if (isObject(subject) || typeof subject === 'function') {
    for (const reader of READERS) {
      const connection = reader(subject);
      if (connection) return connection;
    }
  }
  // The subject is not shown, as a URL or an object of settings holds a password.
  throw new UsageError(
    `${what} is not a database connection.\n` +
      'Pass better-sqlite3, node:sqlite, PGlite, pg, mysql2 or Knex; for an ORM, the one that it uses.\n' +
      'For another driver, use database(queryFunction, dialect).',
  );
}

/** Assertions take turns, so that one's rollback cannot undo or hide another's statements. */
export function withSession<Outcome>(
  connection: Connection,
  work: Work<Outcome>,
): Promise<Outcome> {
  return inTurn(turns, connection.identity, async () => {
    let isConnected = false;
    try {
      return await connection.pin((session) => {
        isConnected = true;
        return work(withUsageErrors(session));
      });
    } catch (error) {
      throw isConnected ? error : rejection(error);
    }
  });
}

function withUsageErrors(session: Session): Session {
  return {
    ...session,
    query: (...args) =>
      session.query(...args).catch((error: unknown) => {
        throw rejection(error);
      }),
  };
}

export function rejection(error: unknown): UsageError {
  if (isUsageError(error)) return error;
  return new UsageError(`The database answered: ${messageOf(error)}`, { cause: error });
}
