import { promisify } from 'node:util';
import knex from 'knex';
import mysql from 'mysql2';
import promises from 'mysql2/promise';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { knexHandle, withPlainTransactions } from '../families/database/suites/fixture.js';
import { testDriver } from '../families/database/suites/index.js';
import { misuse } from '../support/messages.js';
import { configureForTest } from '../support/settings.js';
import { newDatabase, startMariaDb } from './servers.js';

let server;
beforeAll(async () => void (server = await startMariaDb()));
afterAll(() => server?.stop());

const driver = (name, open, options = {}) => ({
  name,
  dialect: 'mysql',
  async open() {
    const settings = { ...(await newDatabase(server)), ...options };
    const writesLocalTime = options.timezone === undefined;
    return { ...(await open(settings)), schema: settings.database, writesLocalTime };
  },
});

/** Calls a method of either flavour. */
function call(subject, method, ...args) {
  const takesCallbacks = 'promise' in subject;
  return takesCallbacks
    ? promisify(subject[method]).apply(subject, args)
    : subject[method](...args);
}

const handle = (subject) => ({
  subject,
  run: (sql) => call(subject, 'query', sql),
  async rows(sql, params) {
    const answer = await call(
      subject,
      'query',
      { sql, nestTables: false, typeCast: (_, next) => next() },
      params,
    );
    return 'promise' in subject ? answer : answer[0];
  },
  close: () => call(subject, 'end'),
});

const openConnection = (library) => async (settings) =>
  withPlainTransactions(handle(await library.createConnection(settings)));

const openPool = (library) => (settings) => {
  const pool = library.createPool(settings);
  return {
    ...handle(pool),
    async transaction(work) {
      const connection = await call(pool, 'getConnection');
      await withPlainTransactions(handle(connection))
        .transaction(work)
        .finally(() => connection.release());
    },
  };
};

testDriver(driver('mysql2 connection', openConnection(mysql)));
testDriver(driver('mysql2 pool', openPool(mysql)));
testDriver(
  driver('Knex on mysql2', (connection) => knexHandle(knex({ client: 'mysql2', connection }))),
);

const UNUSUAL = {
  timezone: 'Z',
  multipleStatements: true,

  nestTables: true,
  decimalNumbers: true,

  typeCast: () => 'cast',
};
testDriver(
  driver('mysql2/promise pool with unusual settings', openPool(promises), UNUSUAL),
  (db) => {
    test('keeps every digit of a decimal', async () => {
      await expect(db.subject).not.toMatchQueryResult(
        'SELECT 0.10000000000000000001',
        'SELECT 0.1',
      );
    });
  },
);

testDriver(driver('mysql2/promise connection', openConnection(promises)), (db) => {
  test('counts prepared statements when they run', async () => {
    const prepared = await db.subject.prepare('SELECT ?');
    await expect(async () => {
      await prepared.execute([1]);
      await db.subject.execute('SELECT ?', [2]);
      await server.run('SELECT 3');
    }).toRunQueries(db.subject, 2);
  });

  test('stops a statement at the time limit', async () => {
    configureForTest({ timeout: 200 });
    const slow = 'SELECT sum(a.seq * b.seq) FROM seq_1_to_1000000 a, seq_1_to_1000000 b';
    expect(await misuse(db.subject, 'toMatchQueryResult', slow, 'SELECT 1')).toContain('200 ms');
  });

  test('finds a temporary table', async () => {
    await db.run('CREATE TEMPORARY TABLE scratch AS SELECT 1 AS id');
    await expect(db.subject).toHaveRow('scratch', { id: 1 });
    const [sql, reference] = ['UPDATE scratch SET id = 2', 'UPDATE scratch SET id = 3'];
    expect(await misuse(db.subject, 'toMatchQueryResult', sql, reference)).toContain('temporary');
  });
});

test('waiting for a connection of a pool ends at the time limit', async () => {
  const pool = promises.createPool({ ...server.settings, connectionLimit: 1 });
  const held = await pool.getConnection();
  configureForTest({ timeout: 500 });
  expect(await misuse(pool, 'toReturnRows', 'SELECT 1', [[1]])).toContain('No connection was free');
  held.release();
  await expect(pool).toReturnRows('SELECT 1', [[1]]);
  await pool.end();
});
