import { expect, test } from 'vitest';
import { misuse } from '../../../support/messages.js';
import { finds, misses, refusals } from './patterns.js';

const ID = 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11';

export function testPostgres(db) {
  test('compares its own types, and fails on none', async () => {
    await db.runAll(
      'CREATE SCHEMA other',
      `CREATE TYPE mood AS ENUM ('glad')`,
      `CREATE TABLE other."Things" (id uuid, mood mood, tags text[], at timestamptz, pad char(4),
         host inet, doc json, note text)`,
      `INSERT INTO other."Things" VALUES ('${ID}', 'glad', '{a,b}', '2024-01-02 12:00:00.123456+02',
         'ab', '127.0.0.1', '"text"', '{"b": 1, "a": 2}')`,
    );
    const at = new Date('2024-01-02T10:00:00.123Z');
    const held = {
      id: ID,
      mood: 'glad',
      tags: ['a', 'b'],
      at,
      host: '127.0.0.1',
      doc: 'text',
      note: { a: 2, b: 1 },
    };
    await expect(db.subject).toHaveRow('other.Things', { ...held, pad: 'ab' });
    await expect(db.subject).toReturnRows('SELECT * FROM other."Things"', [
      { ...held, pad: 'ab  ' },
    ]);

    const others = {
      id: 'x',
      tags: ['b', 'a'],
      at: 'x',
      host: '',
      doc: 1,
      note: { a: 2 },
    };
    for (const [column, value] of Object.entries(others)) {
      await expect(db.subject).not.toHaveRow('other.Things', { [column]: value });
    }
    expect(await misuse(db.subject, 'toHaveRow', 'other.Things', { at: 5 })).toContain('never');
    expect(await misuse(db.subject, 'toHaveRow', 'other.things', held)).toContain('"other.Things"');
  });

  test('the items of an array follow the rules for cells', async () => {
    await db.runAll(
      `CREATE TYPE role AS ENUM ('ADMIN', 'USER', 'GUEST')`,
      'CREATE DOMAIN rank AS role',
      `CREATE TABLE staff (role rank, roles role[], visits timestamptz[], ids bigint[], grid int[][],
         opens time[])`,
      `INSERT INTO staff VALUES ('ADMIN', '{ADMIN,USER}', '{"2024-05-01 10:00:00.000001Z",NULL}',
         '{9007199254740993}', '{{1,2},{3,4}}', '{10:30}')`,
    );
    const visit = new Date('2024-05-01T10:00Z');
    for (const [column, held, other] of [
      ['roles', ['ADMIN', 'USER'], ['USER', 'ADMIN']],
      ['roles', '{ADMIN, USER}', '{ADMIN}'],
      ['roles', expect.arrayContaining(['USER']), expect.arrayContaining(['GUEST'])],
      ['roles', expect.not.arrayContaining(['GUEST']), expect.not.arrayContaining(['USER'])],
      ['roles', (roles) => roles.length === 2, (roles) => roles.length !== 2],
      ['visits', [visit, null], [visit]],
      ['visits', [visit.toISOString(), null], [new Date(0), null]],
      ['visits', expect.arrayContaining([visit]), expect.arrayContaining([new Date(0)])],
      ['ids', ['9007199254740993'], [2 ** 53]],
      ['ids', expect.arrayContaining([9007199254740993n]), []],
      [
        'grid',
        [
          [1, 2],
          [3, expect.any(Number)],
        ],
        [1, 2, 3, 4],
      ],
      ['opens', expect.arrayContaining(['10:30']), ['10:31']],
    ]) {
      await finds(db, 'staff', column, held);
      await misses(db, 'staff', column, other);
    }
    expect(await misuse(db.subject, 'toHaveRow', 'staff', { roles: 'ADMIN' })).toContain('arrays');
  });

  test.each([
    ['role', 'admin'],
    ['roles', ['admin', 'USER']],
    ['roles', expect.arrayContaining(['admin'])],
  ])('a label that the enum lacks is refused: %s %o', async (column, value) => {
    for (const message of await refusals(db, 'staff', column, value)) {
      expect(message).toContain(`"${column}" has no label "admin". Did you mean "ADMIN"?`);
    }
  });

  test('a value that its type rejects is in no row, and spoils no transaction', async () => {
    await db.transaction(async ({ subject, run }) => {
      await run(`CREATE TABLE shifts AS SELECT time '10:30' AS opens, int4range(1, 5) AS span`);
      await misses({ subject }, 'shifts', 'opens', "'; DROP TABLE shifts; --");
      await finds({ subject }, 'shifts', 'span', '[1, 4]');
      expect(await misuse(subject, 'toHaveRow', 'shifts', { span: [1, 5] })).toContain('"[1,5)"');
      await run('DROP TABLE shifts');
    });
  });

  test('a view that fails does not abort the transaction', async () => {
    await db.transaction(async ({ subject, run }) => {
      await run('CREATE VIEW broken AS SELECT 1 / (id - id) AS n FROM users');
      expect(await misuse(subject, 'toHaveRow', 'broken', { n: 1 })).toContain('division by zero');
      await run('DROP VIEW broken');
    });
  });

  test('a query cannot draw from a sequence, and a write gives back what it drew', async () => {
    await db.run('CREATE SEQUENCE tickets');
    const draw = `SELECT nextval('tickets')`;
    const insert = `INSERT INTO notes (user_id) ${draw}`;
    expect(await misuse(db.subject, 'toReturnRows', draw, [[1]])).toContain('read-only');
    await db.transaction(({ subject }) => expect(subject).toMatchQueryResult(insert, insert));
    await expect(db.subject).toReturnRows('SELECT is_called FROM tickets', [[false]]);
  });

  test('microseconds count, and now() is the same on both sides', async () => {
    const at = (digit) => `SELECT timestamptz '2024-01-02 10:00:00.00000${digit}Z'`;
    await expect(db.subject).not.toMatchQueryResult(at(1), at(2));
    await expect(db.subject).toMatchQueryResult('SELECT now()', 'SELECT current_timestamp');
  });

  test('big integers in JSON stay exact', async () => {
    const json = (digit) => `SELECT '[900719925474099${digit}]'::jsonb`;
    await expect(db.subject).not.toMatchQueryResult(json(2), json(3));
    await expect(db.subject).toReturnRows(json(3), [[[9007199254740993n]]]);
  });

  test('reads its strings, comments and routines', async () => {
    const note = (text) => `INSERT INTO notes VALUES (1, ${text})`;
    for (const sql of [
      note(`$a$'; $$ COMMIT$a$`),
      note(`E'\\'; $$ COMMIT'`),
      `/* /* ; */ COMMIT; */ ${note(`'''; $$ COMMIT'`)}`,
      `DO $do$ BEGIN ${note(`'''; $$ COMMIT'`)}; END $do$`,
    ]) {
      await expect(db.subject).toMatchQueryResult(sql, note(`'''; $$ COMMIT'`));
    }
    const routine = (n) =>
      `CREATE FUNCTION f() RETURNS int BEGIN ATOMIC SELECT 0; SELECT ${n}; END`;
    await expect(db.subject).toMatchQueryResult(routine(1).toLowerCase(), routine(1));
    await expect(db.subject).not.toMatchQueryResult(routine(2), routine(1));
  });

  test('a COMMIT inside a block fails', async () => {
    const sql = 'DO $$ BEGIN DELETE FROM notes; COMMIT; END $$';
    await expect(expect(db.subject).toMatchQueryResult(sql, 'DELETE FROM notes')).rejects.toThrow(
      'invalid transaction termination',
    );
    await expect(db.subject).toHaveRowCount('notes', 3);
  });

  test('rows that cannot be sorted have to be in the same order', async () => {
    const sql = '(SELECT to_json(name) FROM users ORDER BY id)';
    await expect(db.subject).not.toMatchQueryResult(sql.replace('id', 'id DESC'), sql);
  });
}
