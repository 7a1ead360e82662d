import { isObject } from '../../../core/index.js';
import { readCustom } from './custom.js';
import { readLibsqlClient } from './libsql-client.js';
import { readMariaDb } from './mariadb.js';
import { readMysql2 } from './mysql2.js';
import { readPgClient, readPgPool } from './pg.js';
import { readPGlite, readPGliteTransaction } from './pglite.js';
import { readPostgresJs } from './postgres-js.js';
import { readBetterSqlite, readLibsql, readNodeSqlite } from './sqlite.js';
import { readSqlite3 } from './sqlite3.js';
import type { Connection, Reader } from './types.js';

/** A driver comes before the one that it imitates. */
const DRIVERS: Reader[] = [
  readCustom,
  readLibsql,
  readBetterSqlite,
  readNodeSqlite,
  readSqlite3,
  readLibsqlClient,
  readPGlite,
  readPGliteTransaction,
  readPgClient,
  readPgPool,
  readPostgresJs,
  readMysql2,
  readMariaDb,
];

export function readDriver(subject: unknown): Connection | undefined {
  if (!isObject(subject) && typeof subject !== 'function') return undefined;
  for (const reader of DRIVERS) {
    const connection = reader(subject);
    if (connection) return connection;
  }
  return undefined;
}
