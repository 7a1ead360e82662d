import { isObject, isUsageError, messageOf, sharedState, UsageError } from '../../../core/index.js';
import { readDriver } from './drivers.js';
import { readDrizzle } from './orms/drizzle.js';
import { readKnex } from './orms/knex.js';
import { readKysely } from './orms/kysely.js';
import { readPrisma } from './orms/prisma.js';
import { readSequelize } from './orms/sequelize.js';
import { readTypeOrm } from './orms/typeorm.js';
import { inTurn, type Turns } from './turns.js';
import type { Connection, Reader, Session, Work } from './types.js';
import { waitForConnection } from './waiting.js';

const READERS: Reader[] = [
  readPrisma,
  readDrizzle,
  readKysely,
  readTypeOrm,
  readSequelize,
  readKnex,
  readDriver,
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
      'Pass Prisma, Drizzle, Kysely, TypeORM, Sequelize or Knex, or one of these drivers:\n' +
      'pg, postgres.js, PGlite, mysql2, mariadb, better-sqlite3, node:sqlite, sqlite3, libsql, @libsql/client.\n' +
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
      return await waitForConnection(connection, async (arrived) =>
        connection.pin(async (session) => {
          isConnected = arrived();
          if (!isConnected) throw new Error('Nobody waits for this connection any more.');
          return work(withUsageErrors(session));
        }),
      );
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
