import { configure } from 'expect-assertive';
import knex from 'knex';
import { Kysely, PostgresDialect } from 'kysely';
import pg from 'pg';
import postgres from 'postgres';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { knexHandle, withPlainTransactions } from '../families/database/suites/fixture.js';
import { testDriver } from '../families/database/suites/index.js';
import { failure, misuse, usageError } from '../support/messages.js';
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
  rows: async (sql, params) => (await subject.query(sql, params)).rows,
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

function postgresJsHandle(sql) {
  return {
    subject: sql,
    run: (text) => sql.unsafe(text),
    rows: (text, params) => sql.unsafe(text, params),
    transaction: (work) => sql.begin((transaction) => work(postgresJsHandle(transaction))),
    close: () => sql.end(),
  };
}

const openPostgresJs = (settings) => postgresJsHandle(postgres({ ...settings, onnotice() {} }));

testDriver(driver('postgres.js', openPostgresJs), (db) => {
  test('counts templates once, with their fragments, and only its own', async () => {
    const sql = db.subject;
    const other = postgres(server.settings);
    const byId = (id) => sql`SELECT name FROM users ${sql`WHERE id = ${id}`}`;
    const work = () => Promise.all([byId(1), byId(2), other`SELECT 1`]);
    expect(await failure(() => expect(work).toRunQueries(sql, 1))).toContain(
      'Received: 2 queries\n\nQueries:\n  2 × SELECT name FROM users WHERE id = ?',
    );
    await expect(() => sql.batch([byId(1), byId(2)])).toRunQueries(sql, 2);
    await other.end();
  });

  test('counts in the savepoints of a transaction', () =>
    db.subject.begin(async (transaction) => {
      const nested = (outer) => outer.savepoint((inner) => [inner`SELECT 1`, outer`SELECT 2`]);
      await expect(() => transaction.savepoint(nested)).toRunQueries(transaction, 2);
    }));
});

describe('waiting for a connection ends at the time limit', () => {
  const waitsInVain = async (subject) => {
    const previous = configure({ timeout: 200 });
    const message = await misuse(subject, 'toReturnRows', 'SELECT 1', [[1]]);
    configure(previous);
    expect(message).toContain('No connection was free within the limit of 200 ms.');
  };

  test('in a pg pool, which gets the connection back', async () => {
    const pool = new pg.Pool({ ...server.settings, max: 1 });
    const held = await pool.connect();
    await waitsInVain(pool);
    held.release();
    await expect(pool).toReturnRows('SELECT 1', [[1]]);
    await pool.end();
  });

  test('on a pg client that was never connected', () =>
    waitsInVain(new pg.Client(server.settings)));

  test.each([1, 2])('in a postgres.js pool of %i', async (max) => {
    const sql = postgres({ ...server.settings, max });
    const holding = (count) =>
      count === 0 ? waitsInVain(sql) : sql.begin(() => holding(count - 1));
    await holding(max);
    await expect(sql).toReturnRows('SELECT 1', [[1]]);
    await sql.end();
  });
});

test('a time that was written in UTC is not taken for absent', async () => {
  const client = new pg.Client(await newDatabase(server));
  await client.connect();
  await client.query(`CREATE TABLE visits AS
    SELECT timestamp '2024-05-01 10:00' AS at, '{2024-05-01 10:00}'::timestamp[] AS times`);
  const at = new Date('2024-05-01T10:00Z');
  const messages = [
    await usageError(() => expect(client).not.toHaveRow('visits', { at })),
    await usageError(() => expect(client).toHaveRowCount('visits', 0, { times: [at] })),
    await usageError(() => expect(client).not.toReturnRows('SELECT at FROM visits', [[at]])),
    await failure(() => expect(client).toHaveRow('visits', { at })),
  ];
  await expect(client).toHaveRow('visits', { at: '2024-05-01 10:00:00' });
  await expect(client).not.toHaveRow('visits', { at: new Date('2024-05-01T11:00Z') });
  await client.end();
  expect(messages.join('\n\n---\n\n')).toMatchSnapshot();
});
