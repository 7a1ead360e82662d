import { expect, test } from 'vitest';
import { misuse } from '../../../support/messages.js';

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
      mood: 'sad',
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
