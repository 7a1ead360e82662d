import { PGlite } from '@electric-sql/pglite';
import { createClient } from '@libsql/client';
import Sqlite from 'better-sqlite3';
import knex from 'knex';
import Libsql from 'libsql';
import { expect, test } from 'vitest';
import { knexHandle } from './suites/fixture.js';
import { testDriver } from './suites/index.js';
import { sqliteHandle, testPreparedStatements } from './suites/sqlite.js';

testDriver(
  { name: 'better-sqlite3', dialect: 'sqlite', open: () => sqliteHandle(new Sqlite(':memory:')) },
  testPreparedStatements,
);

testDriver(
  { name: 'libsql', dialect: 'sqlite', open: () => sqliteHandle(new Libsql(':memory:')) },
  testPreparedStatements,
);

function libsqlHandle(client) {
  return {
    subject: client,
    run: (sql) => client.execute(sql),
    rows: async (sql, args = []) => (await client.execute({ sql, args })).rows,
    async transaction(work) {
      const transaction = await client.transaction();
      await work(libsqlHandle(transaction)).finally(() => transaction.commit());
    },
    close: () => client.close(),
  };
}

testDriver(
  {
    name: '@libsql/client',
    dialect: 'sqlite',
    open: () => libsqlHandle(createClient({ url: ':memory:' })),
  },
  (db) => {
    test('counts batches and scripts, and not the queries of another client', async () => {
      const other = createClient({ url: ':memory:' });
      await expect(async () => {
        await db.subject.batch(['SELECT 1', 'SELECT 2']);
        await db.subject.executeMultiple('SELECT 3; SELECT 4');
        await other.execute('SELECT 5');
      }).toRunQueries(db.subject, 4);
      other.close();
    });
  },
);

testDriver({
  name: 'Knex on better-sqlite3',
  dialect: 'sqlite',
  open: () =>
    knexHandle(
      knex({
        client: 'better-sqlite3',
        connection: { filename: ':memory:' },
        useNullAsDefault: true,
      }),
    ),
});

function pgliteHandle(pglite) {
  return {
    subject: pglite,
    run: (sql) => pglite.query(sql),
    rows: async (sql, params) => (await pglite.query(sql, params)).rows,
    transaction: (work) => pglite.transaction((transaction) => work(pgliteHandle(transaction))),
    close: () => pglite.close(),
  };
}

testDriver(
  { name: 'PGlite', dialect: 'postgres', open: () => pgliteHandle(new PGlite()) },
  (db) => {
    test('counts scripts and templates', async () => {
      const work = (pglite) =>
        Promise.all([pglite.exec('SELECT 1; SELECT 2'), pglite.sql`SELECT ${3}`]);
      await expect(() => work(db.subject)).toRunQueries(db.subject, 3);
      await db.transaction(({ subject }) => expect(() => work(subject)).toRunQueries(subject, 3));
    });

    test('leaves a transaction open that was begun by hand', async () => {
      await db.runAll('BEGIN', 'DELETE FROM notes');
      await expect(db.subject).toMatchQueryResult('SELECT count(*) FROM notes', 'SELECT 0');
      await expect(db.subject).toHaveRowCount('notes', 0);
      await db.run('ROLLBACK');
      await expect(db.subject).toHaveRowCount('notes', 3);
    });

    test("does not roll back the application's concurrent write", async () => {
      const assertion = expect(db.subject).toMatchQueryResult(
        'DELETE FROM users',
        'DELETE FROM users',
      );
      for (let count = 0; count < 20; count++) await db.run(`INSERT INTO notes VALUES (7, 'busy')`);
      await assertion;
      await expect(db.subject).toHaveRowCount('notes', 20, { body: 'busy' });
    });
  },
);
