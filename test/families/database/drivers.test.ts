import { PGlite } from '@electric-sql/pglite';
import Sqlite from 'better-sqlite3';
import knex from 'knex';
import { expect, test } from 'vitest';
import { knexHandle } from './suites/fixture.js';
import { testDriver } from './suites/index.js';
import { sqliteHandle, testPreparedStatements } from './suites/sqlite.js';

testDriver(
  { name: 'better-sqlite3', dialect: 'sqlite', open: () => sqliteHandle(new Sqlite(':memory:')) },
  testPreparedStatements,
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
