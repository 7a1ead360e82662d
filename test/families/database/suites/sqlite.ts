import { expect, test } from 'vitest';
import { misuse } from '../../../support/messages.js';
import { withPlainTransactions } from './fixture.js';

/** For better-sqlite3 and node:sqlite alike. */
export function sqliteHandle(sqlite) {
  return withPlainTransactions({
    subject: sqlite,
    run: async (sql) => sqlite.prepare(sql).run(),
    close: () => sqlite.close(),
  });
}

export function testPreparedStatements(db) {
  test('counts every run of a statement that was prepared earlier, and scripts', async () => {
    const statement = db.subject.prepare('SELECT 1');
    await expect(() => {
      db.subject.prepare('SELECT 2');
      statement.get();
      statement.all();
      Array.from(statement.iterate());
      db.subject.exec(`SELECT ';'; SELECT 3;`);
    }).toRunQueries(db.subject, 5);
    expect(String(statement.get)).toContain('native code');
  });
}

export function testSqlite(db) {
  const refusal = (subject, sql) => misuse(subject, 'toMatchQueryResult', sql, 'DELETE FROM notes');

  test('a column without a type keeps numbers and text apart', async () => {
    await db.runAll(
      'CREATE TABLE loose (value, name TEXT COLLATE NOCASE)',
      `INSERT INTO loose VALUES (1, 'Ada'), ('2', '{"\\u00e9\\"": [1.0]}'), (NULL, '{broken')`,
    );
    await expect(db.subject).toHaveRow('LOOSE', { Value: 1 });
    await expect(db.subject).toHaveRow('loose', { value: true });
    await expect(db.subject).toHaveRow('loose', { name: { 'é"': [1] } });
    for (const where of [{ value: '1' }, { value: 2 }, { name: 'ada' }, { value: NaN }]) {
      await expect(db.subject).not.toHaveRow('loose', where);
    }
  });

  test('a Date matches text in UTC and Unix time', async () => {
    const at = new Date('2024-01-02T10:00:00Z');
    await db.runAll(
      'CREATE TABLE moments (at DATETIME)',
      `INSERT INTO moments VALUES ('2024-01-02 10:00:00'), ('2024-01-02T12:00:00.000+02:00'),
         (${at.getTime()}), (${at.getTime() / 1000})`,
    );
    await expect(db.subject).toHaveRowCount('moments', 4, { at });
    await expect(db.subject).toHaveRowCount('moments', 4, { at: expect.any(Date) });
    await expect(db.subject).toReturnRows('SELECT at FROM moments', Array(4).fill([at]));
    await expect(db.subject).not.toHaveRow('moments', { at: new Date(0) });
  });

  test('a trigger is one statement, and its effect counts', async () => {
    const withTrigger = (body) => `
      CREATE TRIGGER noted AFTER DELETE ON users BEGIN
        INSERT INTO notes VALUES (old.id, CASE WHEN 1 THEN '${body}' END); SELECT 1;
      END;
      DELETE FROM users WHERE id = 1`;
    await expect(db.subject).toMatchQueryResult(withTrigger('a').toLowerCase(), withTrigger('a'));
    await expect(db.subject).not.toMatchQueryResult(withTrigger('a'), withTrigger('b'));
  });

  test.each([' COLLATE NOCASE)', ' AS (id + 1))', ') STRICT', ') WITHOUT ROWID'])(
    '%s is part of a definition',
    async (clause) => {
      const plain = 'CREATE TABLE pets (id INTEGER PRIMARY KEY NOT NULL, name TEXT)';
      await expect(db.subject).not.toMatchQueryResult(plain.replace(')', clause), plain);
    },
  );

  test.each([
    'PRAGMA foreign_keys = OFF',
    `ATTACH ':memory:' AS other`,
    'INSERT OR ROLLBACK INTO users (name) VALUES (NULL)',
  ])('refuses %s', async (sql) => {
    expect(await refusal(db.subject, sql)).toContain('could not be rolled back');
  });

  test("a ROLLBACK in the schema cannot end the user's transaction", async () => {
    await db.run('CREATE TABLE strict_ids (id NOT NULL ON CONFLICT ROLLBACK)');
    const sql = 'DELETE FROM notes; INSERT INTO strict_ids VALUES (NULL)';
    await db.transaction(async ({ subject }) => {
      expect(await refusal(subject, sql)).toContain('"strict_ids" could end your open transaction');
    });
    await expect(expect(db.subject).toMatchQueryResult(sql, 'DELETE FROM notes')).rejects.toThrow(
      'NOT NULL constraint failed',
    );
    await expect(db.subject).toHaveRowCount('notes', 3);
    await db.run('DROP TABLE strict_ids');
  });
}
