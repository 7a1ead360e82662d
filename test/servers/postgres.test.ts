import knex from 'knex';
import { Kysely, PostgresDialect } from 'kysely';
import pg from 'pg';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { knexHandle, withPlainTransactions } from '../families/database/suites/fixture.js';
import { testDriver } from '../families/database/suites/index.js';
import { misuse } from '../support/messages.js';
import { configureForTest } from '../support/settings.js';
import { newDatabase, startPostgres } from './servers.js';

let server;
beforeAll(async () => void (server = await startPostgres()));
afterAll(() => server?.stop());

const driver = (name, open) => ({
  name,
  dialect: 'postgres',
  open: async () => ({ ...(await open(await newDatabase(server))), writesLocalTime: true }),
});

const handle = (subject) => ({
  subject,
  run: (sql) => subject.query(sql),
  close: () => subject.end(),
});

async function openClient(settings) {
  const client = new pg.Client(settings);
  await client.connect();
  return withPlainTransactions(handle(client));
}

function openPool(settings) {
  const pool = new pg.Pool(settings);
  return {
    ...handle(pool),
    async transaction(work) {
      const client = await pool.connect();
      await withPlainTransactions(handle(client))
        .transaction(work)
        .finally(() => client.release());
    },
  };
}

testDriver(driver('pg client', openClient), (db) => {
  test('counts named statements, and a query function that was bound earlier', async () => {
    const query = db.subject.query.bind(db.subject);
    const named = () => query({ name: 'one', text: 'SELECT $1::int', values: [1] });
    await expect(() => named().then(named)).toRunQueries(db.subject, 2);
  });

  test('stops a statement at the time limit, and leaves no limit behind', async () => {
    configureForTest({ timeout: 200 });
    const slow = 'SELECT pg_sleep(60)';
    expect(await misuse(db.subject, 'toMatchQueryResult', slow, 'SELECT 1')).toContain('200 ms');
    expect((await db.run('SHOW statement_timeout')).rows).toEqual([{ statement_timeout: '0' }]);
  });

  test('leaves an aborted transaction to its owner', async () => {
    await db.runAll('BEGIN', 'SAVEPOINT mine');
    await db.run('SELECT 1 / 0').catch(() => undefined);
    expect(await misuse(db.subject, 'toReturnRows', 'SELECT 1', [[1]])).toContain('aborted');
    await db.runAll('ROLLBACK TO mine', 'COMMIT');
  });
});

testDriver(driver('pg pool', openPool), (db) => {
  test('counts through Kysely, over several connections, and only its own', async () => {
    const kysely = new Kysely({ dialect: new PostgresDialect({ pool: db.subject }) });
    const names = () => kysely.selectFrom('users').select('name').execute();
    const work = () => Promise.all([names(), names(), names(), server.run('SELECT 1')]);
    await expect(work).toRunQueries(db.subject, 3);
    expect(db.subject.idleCount).toBe(db.subject.totalCount);
  });
});

testDriver(driver('Knex on pg', (connection) => knexHandle(knex({ client: 'pg', connection }))));
