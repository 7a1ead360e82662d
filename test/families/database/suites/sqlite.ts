import { expect, test } from 'vitest';
import { misuse } from '../../../support/messages.js';
import { finds, misses } from './patterns.js';
import { withPlainTransactions } from './fixture.js';

/** For better-sqlite3, libsql and node:sqlite alike. */
export function sqliteHandle(sqlite) {
  const rows = async (sql, params = []) => {
    const statement = sqlite.prepare(sql);
    return sql.startsWith('SELECT') ? statement.all(...params) : statement.run(...params);
  };
  return withPlainTransactions({
    subject: sqlite,
    run: rows,
    rows,
    close: () => sqlite.close(),
  });
}

export function testPreparedStatements(db) {
  test('counts every run of a statement that was prepared earlier, and scripts', async () => {
    const statement = db.subject.prepare('SELECT 1');
    const { get } = statement;
    await expect(() => {
      db.subject.prepare('SELECT 2');
      statement.get();
      statement.all();
      Array.from(statement.iterate());
      db.subject.exec(`SELECT ';'; SELECT 3;`);
    }).toRunQueries(db.subject, 5);
    expect(statement.get).toBe(get);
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

  test('a date is given to a predicate in the form that it expects', async () => {
    const at = new Date('2024-05-01T10:00:00Z');
    await db.runAll(
      'CREATE TABLE jobs (due DATETIME, noted TEXT, seconds TIMESTAMP, exact DATETIME)',
      `INSERT INTO jobs VALUES ('2024-05-01 10:00:00', '2024-05-01T10:00:00Z', ${at / 1000},
         '2024-05-01 10:00:00.123789')`,
    );
    for (const column of ['due', 'noted', 'seconds']) {
      await finds(db, 'jobs', column, (date) => date < new Date() && date > new Date(1e12));
      await finds(db, 'jobs', column, (date) => date.getTime() === at.getTime());
      await misses(db, 'jobs', column, (date) => date > new Date());
      await misses(db, 'jobs', column, (date) => !(date < new Date()) && date > 0);
    }
    await finds(db, 'jobs', 'due', (text) => text.startsWith('2024-05-01 '));
    await finds(db, 'jobs', 'due', (text) => text === '2024-05-01 10:00:00');
    await finds(db, 'jobs', 'due', at.toISOString());
    await misses(db, 'jobs', 'noted', (text) => text !== '2024-05-01T10:00:00Z');
    await misses(db, 'jobs', 'noted', at.toISOString());
    await finds(db, 'jobs', 'seconds', new Date(at.getTime() + 999));
    await misses(db, 'jobs', 'seconds', new Date(at.getTime() + 1000));
    await finds(db, 'jobs', 'exact', '2024-05-01 10:00:00.123789');
    await finds(db, 'jobs', 'exact', new Date(at.getTime() + 123));
  });

  test('JSON in a blob, as text or in binary', async () => {
    const json = '{"b": [1, 2], "a": "é"}';
    await db.runAll(
      'CREATE TABLE blobs (plain BLOB, packed BLOB, declared TEXT, other BLOB)',
      `INSERT INTO blobs VALUES (CAST('${json}' AS BLOB), jsonb('${json}'), jsonb('${json}'), x'0cff')`,
    );
    for (const column of ['plain', 'packed', 'declared']) {
      await finds(db, 'blobs', column, { a: 'é', b: [1, 2] });
      await finds(db, 'blobs', column, expect.objectContaining({ a: 'é' }));
      await finds(db, 'blobs', column, (data) => data.a === 'é');
      await misses(db, 'blobs', column, { a: 'é', b: [2, 1] });
      await misses(db, 'blobs', column, expect.not.objectContaining({ a: 'é' }));
    }
    await misses(db, 'blobs', 'other', {});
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
