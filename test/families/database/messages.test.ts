import Sqlite from 'better-sqlite3';
import { configure, database, expectThat } from 'expect-assertive';
import knex from 'knex';
import { Kysely, SqliteDialect } from 'kysely';
import Libsql from 'libsql';
import pg from 'pg';
import { describe, expect, test } from 'vitest';
import { failure, misuse, usageError } from '../../support/messages.js';
import { configureForTest } from '../../support/settings.js';

const db = new Sqlite(':memory:').exec(`
  CREATE TABLE users (id INTEGER PRIMARY KEY, name TEXT, team TEXT, password TEXT, deleted_at TEXT);
  INSERT INTO users VALUES
    (1, 'Ada', 'red', 'secret', NULL), (2, 'Bo', 'blue', 'secret', '2024-05-01'),
    (3, 'Cy', 'red', 'secret', NULL), (4, 'Di', NULL, 'secret', NULL);
  CREATE TABLE empty (id, "__proto__");
  CREATE TABLE numbers AS
    WITH RECURSIVE up (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM up LIMIT 12000) SELECT n FROM up;
`);

const NAMES = 'SELECT id, name FROM users';
const CREATE = 'CREATE TABLE pets (id INTEGER PRIMARY KEY, name TEXT NOT NULL)';

describe('failures', () => {
  test.each([
    ['toHaveRow', 'users', { name: 'Cyd', team: 'red' }],
    ['toHaveRow', 'users', { id: 1, name: /^B/ }],
    ['toHaveRow', 'empty', { ['__proto__']: 1 }],
    ['toHaveSoftDeletedRow', 'users', { name: 'Ada' }],
    ['toHaveRowCount', 'numbers', { max: 10 }],
    ['toHaveRowCount', 'users', 1, { team: 'red' }],
    ['toHaveRowCount', 'users', 1, { team: 'Blue' }],
    ['toHaveRowCount', 'empty', 1],
    [
      'toReturnRows',
      `${NAMES} WHERE id < 3`,
      [[1, 'Ada'], { id: expect.any(Number), name: 'Bob' }],
    ],
    ['toReturnRows', `${NAMES} WHERE id < 3`, [expect.objectContaining({ id: 3 })]],
    ['toReturnRows', 'SELECT name FROM users ORDER BY id', [['Ada'], ['Cy'], ['Bo'], ['Di']]],
    ['toMatchQueryResult', 'SELECT id, FROM users', NAMES],
    ['toMatchQueryResult', 'SELCT 1', NAMES],
    ['toMatchQueryResult', 'DELETE FROM users', NAMES],
    ['toMatchQueryResult', `${NAMES}; ${NAMES}`, NAMES],
    ['toMatchQueryResult', 'SELECT 1; SELECT 3', 'SELECT 1; SELECT 2'],
    ['toMatchQueryResult', `${NAMES} WHERE team <> 'blue'`, NAMES],
    ['toMatchQueryResult', 'SELECT id FROM users', NAMES],
    ['toMatchQueryResult', 'SELECT CAST(id AS TEXT), name FROM users', NAMES],
    ['toMatchQueryResult', `${NAMES} ORDER BY team`, `${NAMES} ORDER BY id`],
    ['toMatchQueryResult', 'SELECT name, id FROM users', NAMES, { columnOrder: true }],
    ['toMatchQueryResult', 'SELECT -n AS n FROM numbers', 'SELECT n FROM numbers'],
    ['toMatchQueryResult', NAMES, NAMES, { require: ['JOIN', 'GROUP BY'] }],
    ['toMatchQueryResult', NAMES, NAMES, { forbid: 'users' }],
    [
      'toMatchQueryResult',
      `UPDATE users SET team = 'red' WHERE id = 2`,
      `UPDATE users SET team = 'red' WHERE id = 4`,
    ],
    [
      'toMatchQueryResult',
      'DELETE FROM users WHERE id = 4',
      `UPDATE users SET deleted_at = 'now' WHERE id = 4`,
    ],
    ['toMatchQueryResult', CREATE.replace(' NOT NULL', ' UNIQUE'), CREATE],
    ['toMatchQueryResult', CREATE.replace('pets', 'pet'), CREATE],
    ['toMatchQueryResult', `${CREATE}; DROP TABLE empty`, CREATE],
  ])('%s %s', async (matcher, ...args) => {
    expect(await failure(() => expect(db)[matcher](...args))).toMatchSnapshot();
  });

  test.each([
    ['toHaveRow', 'users', { team: 'red' }],
    ['toHaveSoftDeletedRow', 'users', { id: 2 }],
    ['toHaveRowCount', 'users', 2, { team: 'red' }],
    ['toReturnRows', `${NAMES} WHERE id = 1`, [[1, 'Ada']]],
    ['toMatchQueryResult', 'SELECT n FROM numbers', 'SELECT * FROM numbers'],
    ['toMatchQueryResult', CREATE, CREATE],
  ])('not %s %s', async (matcher, ...args) => {
    expect(await failure(() => expect(db).not[matcher](...args))).toMatchSnapshot();
  });

  test('an N+1 through Kysely', async () => {
    const kysely = new Kysely({ dialect: new SqliteDialect({ database: db }) });
    const oneByOne = () =>
      kysely.transaction().execute(async (transaction) => {
        for (const { id } of await transaction.selectFrom('users').select('id').execute()) {
          await transaction.selectFrom('users').select('name').where('id', '=', id).execute();
        }
      });
    expect(await failure(() => expect(oneByOne).toRunQueries(db, { max: 2 }))).toMatchSnapshot();
    expect(await failure(() => expect(() => {}).not.toRunQueries(db, 0))).toMatchSnapshot();
    await expect(oneByOne).toRunQueries(kysely, 5);
    await expect(kysely).toReturnRows('SELECT 9007199254740993 AS n, 1 AS n', [
      [2n ** 53n + 1n, 1],
    ]);
    await expect(oneByOne).toRunQueries(new Sqlite(':memory:'), 0);
  });
});

describe('misuse', () => {
  test.each([
    ['toHaveRow', '', { id: 1 }],
    ['toHaveRow', 'people', { id: 1 }],
    ['toHaveRow', 'users', {}],
    ['toHaveRow', 'users', undefined],
    ['toHaveRow', 'users', { id: undefined }],
    ['toHaveRow', 'users', { id: new Map() }],
    ['toHaveRow', 'users', { id: new Date('soon') }],
    ['toHaveRow', 'users', { nme: 'Ada' }],
    ['toHaveRow', 'users', { name: 7 }],
    ['toHaveRow', 'numbers', { n: (n) => n < 0 }],
    ['toHaveRowCount', 'users', -1],
    ['toHaveRowCount', 'users', 4, undefined],
    ['toHaveSoftDeletedRow', 'users', { id: 1 }, { colum: 'gone' }],
    ['toReturnRows', 'SELECT nme FROM users', []],
    ['toReturnRows', 'DELETE FROM users', []],
    ['toReturnRows', NAMES, {}],
    ['toReturnRows', NAMES, ['Ada']],
    ['toReturnRows', NAMES, [[1]]],
    ['toReturnRows', NAMES, [{ id: 1 }]],
    ['toReturnRows', NAMES, [{ id: 1, nme: 'Ada' }]],
    ['toReturnRows', NAMES, [{ id: 1, name: undefined }]],
    ['toReturnRows', 'SELECT ?', [], { params: [new Date(0)] }],
    ['toMatchQueryResult', undefined, NAMES],
    ['toMatchQueryResult', NAMES, '-- to do'],
    ['toMatchQueryResult', NAMES, 'SELECT nme FROM users'],
    ['toMatchQueryResult', 'COMMIT', NAMES],
    ['toMatchQueryResult', NAMES, NAMES, { forbid: [' '] }],
    ['toMatchQueryResult', NAMES, NAMES, { require: [7] }],
    ['toRunQueries', db, 1],
  ])('%s %s', async (matcher, ...args) => {
    expect(await misuse(db, matcher, ...args)).toMatchSnapshot();
  });

  test('what is no open connection', async () => {
    const closed = new Sqlite(':memory:').close();
    const url = await misuse('postgres://me:secret@db/app', 'toHaveRowCount', 'users', 0);
    expect(url).toMatchSnapshot();
    expect(await misuse({ query() {} }, 'toHaveRowCount', 'users', 0)).toBe(url);
    expect(await misuse(closed, 'toHaveRowCount', 'users', 0)).toMatchSnapshot();
    expect(await misuse(() => {}, 'toRunQueries', closed, 0)).toContain('not open');

    const unsupported = knex({ client: 'mssql' });
    expect(await misuse(unsupported, 'toHaveRowCount', 'users', 0)).toContain('not with "mssql"');
    const unconnected = knex({ client: 'pg' });
    expect(await misuse(unconnected, 'toHaveRowCount', 'users', 0)).toContain('Unable to acquire');
  });

  test('a database that cannot roll back', async () => {
    const unsafe = new Sqlite(':memory:').unsafeMode().exec('PRAGMA journal_mode = OFF');
    expect(await misuse(unsafe, 'toMatchQueryResult', CREATE, CREATE)).toContain('journal_mode');
  });

  test('a value that is nested without end', async () => {
    const team = {};
    team.self = team;
    expect(await misuse(db, 'toHaveRow', 'users', { team })).toContain('maxDepth');
  });

  test('SQL that is nested past the limit', async () => {
    const sql = `SELECT ${'('.repeat(1001)}1${')'.repeat(1001)}`;
    expect(await misuse(db, 'toMatchQueryResult', sql, NAMES)).toContain('maxDepth');
  });

  test('a slow stream of rows', async () => {
    configureForTest({ timeout: 20 });
    const sql = 'SELECT a.n FROM numbers a, numbers b WHERE (a.n + b.n) % 5000 = 0';
    expect(await misuse(db, 'toReturnRows', sql, [])).toContain('limit of 20 ms');
  });
});

describe('database()', () => {
  const query = (sql, params) => {
    const statement = db.prepare(sql);
    return statement.reader ? statement.all(params) : statement.run(params);
  };
  const wrapped = database(query, 'sqlite');

  test('works with rows as objects, and in a chain', async () => {
    await expectThat(wrapped)
      .toHaveRow('users', { name: 'Ada', deleted_at: null })
      .toHaveRowCount('users', 2, { team: /^r/ })
      .toReturnRows('SELECT id FROM empty', [])
      .toMatchQueryResult('DELETE FROM users WHERE id > 0', 'DELETE FROM users')
      .not.toMatchQueryResult(NAMES, `${NAMES} WHERE 0`)
      .not.toMatchQueryResult(CREATE, `${CREATE} STRICT`)
      .toHaveRowCount('users', 4);
    expect(
      await failure(() => expect(wrapped).toReturnRows('SELECT id FROM empty', [[1]])),
    ).toContain('0 rows');
  });

  test('keeps columns of one name apart, or refuses', async () => {
    const sql = 'SELECT 1 AS id, 2 AS id';
    const withArrays = database((text) => {
      const statement = db.prepare(text).raw();
      return { columns: statement.columns(), rows: statement.all() };
    }, 'sqlite');
    await expect(withArrays).toReturnRows(sql, [[1, 2]]);
    expect(await misuse(wrapped, 'toReturnRows', sql, [[2]])).toMatchSnapshot();
  });

  test('does not take a date for absent that it has no type for', async () => {
    const rows = [['2024-05-01T00:00:00.000Z']];
    const sql = 'SELECT deleted_at FROM users WHERE id = 2';
    expect(await usageError(() => expect(wrapped).not.toReturnRows(sql, rows))).toMatchSnapshot();
  });

  test('is refused where it cannot answer', async () => {
    expect(await misuse(() => {}, 'toRunQueries', wrapped, 0)).toMatchSnapshot();
    const forgetful = database(() => undefined, 'sqlite');
    expect(await misuse(forgetful, 'toReturnRows', NAMES, [])).toMatchSnapshot();
    expect(() => database(query, 'oracle')).toThrow('The dialect must be one of');
    expect(() => database(db, 'sqlite')).toThrow('must be a function');
  });
});

describe('RegExps in require and forbid', () => {
  const judge = (sql, options) => expect(db).toMatchQueryResult(sql, 'SELECT 1', options);

  test.each([
    ['SELECT count(*) FROM users WHERE id = 1', /count\s*\(\*\)/i],
    ['SELECT 1 FROM users GROUP/* and */BY 1', /GROUP BY/],
    ['-- mine\nSELECT 1 FROM users GROUP\n  BY 1;', /^SELECT.*GROUP BY 1$/g],
    ['SELECT\n1;', /\n1;$/],
    [`SELECT 1 WHERE 'a' LIKE 'A'`, /LIKE '/],
  ])('%j has %o', async (sql, pattern) => {
    await judge(sql, { require: ['SELECT', pattern, pattern] });
    await expect(db).not.toMatchQueryResult(sql, 'SELECT 1', { forbid: pattern });
  });

  test.each([`SELECT 1 WHERE 'JOIN' <> ''''`, 'SELECT 1 -- JOIN', 'SELECT /* JOIN */ 1'])(
    '%j has no JOIN',
    async (sql) => {
      await judge(sql, { forbid: /JOIN/ });
      await expect(db).not.toMatchQueryResult(sql, 'SELECT 1', { require: /JOIN/ });
    },
  );

  test('a failure names the pattern', async () => {
    expect(await failure(() => judge('SELECT 1', { require: [/join/i, 'ON'] }))).toMatchSnapshot();
    expect(await failure(() => judge('SELECT 1', { forbid: /\d/ }))).toMatchSnapshot();
  });
});

describe('a count needs a connection that is seen', () => {
  test('statements of a driver that only looks like a known one', async () => {
    const prepare = (sql) => {
      const statement = db.prepare(sql);
      const methods = ['run', 'get', 'all', 'iterate'];
      return Object.fromEntries(methods.map((name) => [name, () => statement[name]()]));
    };
    const wrapper = { prepare, exec: (sql) => db.exec(sql), pragma() {} };
    const work = () => [wrapper.exec('SELECT 1'), wrapper.prepare('SELECT 1').get()];
    expect(await misuse(work, 'toRunQueries', wrapper, { max: 1 })).toMatchSnapshot();
  });

  test('a pool whose queries go elsewhere', async () => {
    const pool = Object.assign(new pg.Pool(), { query: async () => ({ rows: [] }) });
    const work = () => pool.query('SELECT 1');
    expect(await usageError(() => expect(work).toRunQueries(pool, { max: 2 }))).toMatchSnapshot();
    expect(await usageError(() => expect(work).not.toRunQueries(pool, 1))).toContain('not seen');
    expect(await failure(() => expect(work).toRunQueries(pool, 1))).toContain('not seen');
  });

  test('libsql, with statements that were prepared earlier or elsewhere', async () => {
    const [own, other] = [new Libsql(':memory:'), new Libsql(':memory:')];
    const earlier = own.prepare('SELECT 1');
    const work = () => [
      earlier.get(),
      own.prepare('SELECT 2').all(),
      other.prepare('SELECT 3').get(),
    ];
    expect(await failure(() => expect(work).toRunQueries(own, 1))).toMatchSnapshot();
  });
});

test('waiting for a connection ends at the time limit, and takes none afterwards', async () => {
  const single = knex({
    client: 'better-sqlite3',
    connection: { filename: ':memory:' },
    useNullAsDefault: true,
  });
  const transaction = await single.transaction();
  await transaction.raw('CREATE TABLE pets (id)');
  configureForTest({ timeout: 50 });
  expect(await misuse(single, 'toHaveRowCount', 'pets', 0)).toMatchSnapshot();
  await expect(() => {}).toRunQueries(single, 0);
  await expect(transaction).toHaveRowCount('pets', 0);
  await transaction.commit();
  configure({ timeout: 10_000 });
  await expect(single).toHaveRowCount('pets', 0);
  await single.destroy();
});

test('a value that an ORM may have encoded is not taken for absent', async () => {
  const encoded = new Sqlite(':memory:').exec(`
    CREATE TABLE settings (value JSON, big BLOB);
    INSERT INTO settings VALUES ('"dark"', CAST('12' AS BLOB))`);
  const refusal = (where) => usageError(() => expect(encoded).not.toHaveRow('settings', where));
  expect(await refusal({ value: 'dark' })).toMatchSnapshot();
  expect(await refusal({ big: 12n })).toContain('some ORMs store');
  await expect(encoded).toHaveRow('settings', { value: '"dark"' });
  await expect(encoded).not.toHaveRow('settings', { value: 'light' });
});

test('pairs thousands of rows in any order', async () => {
  const rows = Array.from({ length: 12000 }, (_, at) => ({
    n: 12000 - at,
    half: expect.any(Number),
  }));
  await expect(db).toReturnRows('SELECT n, n / 2 AS half FROM numbers', rows);
});

test('counts the misses among many equal rows', async () => {
  const rows = Array(24000).fill([1]);
  const sql = 'SELECT 1 FROM numbers UNION ALL SELECT 2 FROM numbers';
  expect(await failure(() => expect(db).toReturnRows(sql, rows))).toContain('12,000 different');
});

test('a value of the wrong type pairs with no row', async () => {
  await expect(db).not.toReturnRows(`SELECT '' UNION ALL SELECT 'a'`, [['a'], [0]]);
});

test('floats may differ in the order of adding up', async () => {
  await expect(db).toMatchQueryResult('SELECT 0.1 + 0.2 + 0.3', 'SELECT 0.3 + 0.2 + 0.1');
  await expect(db).not.toMatchQueryResult('SELECT 0.6000000001', 'SELECT 0.6');
});

test('digits in a text column are no number to expect.any', async () => {
  const codes = new Sqlite(':memory:').exec(
    "CREATE TABLE t (code TEXT); INSERT INTO t VALUES ('1')",
  );
  await expect(codes).toHaveRow('t', { code: expect.any(String) });
  await expect(codes).not.toHaveRow('t', { code: expect.any(Boolean) });
  await expect(codes).not.toHaveRow('t', { code: expect.any(Number) });
});
