import { expect, test } from 'vitest';
import { misuse } from '../../../support/messages.js';

export function testMysql(db) {
  const refusal = (subject, sql) => misuse(subject, 'toMatchQueryResult', sql, 'DELETE FROM notes');

  test('compares its own types', async () => {
    await db.runAll(
      `CREATE TABLE things (mood ENUM('glad'), bits BIT(3), took TIME, wide DOUBLE,
         old VARCHAR(9) CHARACTER SET latin1, huge BIGINT UNSIGNED, doc JSON)`,
      `INSERT INTO things VALUES ('glad', 5, '10:00', 0.1, 'é', 18446744073709551615,
         '{"a": "\\\\u00e9"}')`,
    );
    const held = {
      mood: 'glad',
      bits: 5,
      took: '10:00:00',
      wide: 0.1,
      old: 'é',
      huge: 2n ** 64n - 1n,
      doc: { a: 'é' },
    };
    await expect(db.subject).toHaveRow('things', held);
    await expect(db.subject).toReturnRows('SELECT * FROM things', [held]);

    const others = {
      bits: 4,
      took: '10',
      wide: 0.2,
      old: '🙂',
      huge: 2n ** 64n - 2n,
      doc: {},
    };
    for (const mood of ['1', 'Glad']) {
      expect(await misuse(db.subject, 'toHaveRow', 'things', { mood })).toContain('has no label');
    }
    for (const [column, value] of Object.entries(others)) {
      await expect(db.subject).not.toHaveRow('things', { [column]: value });
    }
  });

  test('the time is the same on both sides', async () => {
    await expect(db.subject).toMatchQueryResult('SELECT now(6)', 'SELECT current_timestamp(6)');
  });

  test('reads its strings and comments', async () => {
    const reference = `SELECT '''; COMMIT', 2`;
    await expect(db.subject).toMatchQueryResult(`SELECT '\\'; COMMIT', 1--1 # ; COMMIT`, reference);
    await expect(db.subject).toMatchQueryResult(`SELECT "'; COMMIT", 2 -- ; COMMIT`, reference);
  });

  test('refuses what a rollback would not undo', async () => {
    await db.runAll(
      'CREATE TABLE plain (id INTEGER) ENGINE = MyISAM',
      'CREATE TABLE watched (id INTEGER)',
      'CREATE TRIGGER copies AFTER INSERT ON watched FOR EACH ROW INSERT INTO plain VALUES (1)',
      'CREATE SEQUENCE tickets',
      'CREATE TABLE ticketed (id INTEGER DEFAULT nextval(tickets))',
    );
    for (const sql of [
      'CREATE TABLE pets (id INTEGER)',
      'TRUNCATE notes',
      'LOCK TABLES notes WRITE',
      '/*! COMMIT */',
      'DELETE FROM notes /*M! WHERE 1 */',
      'DELETE FROM notes WHERE @seen := 1',
      'SELECT 1 INTO @one',
      'INSERT INTO plain VALUES (1)',
      'INSERT INTO watched VALUES (1)',
      'INSERT INTO ticketed VALUES ()',
      'DELETE FROM information_schema.nothing',
    ]) {
      expect(await refusal(db.subject, sql)).toContain('could not be rolled back');
    }
    await expect(db.subject).toReturnRows('SELECT * FROM plain', []);
  });

  test("refuses to move a counter inside the user's transaction", async () => {
    await db.transaction(async ({ subject }) => {
      for (const sql of [
        `INSERT INTO users (name) VALUES ('Eve')`,
        'UPDATE users SET id = id + 9',
      ]) {
        expect(await refusal(subject, sql)).toContain('AUTO_INCREMENT');
      }
    });
  });
}
