import { expect, test } from 'vitest';
import { failure, misuse } from '../../../support/messages.js';
import { SAMPLES } from './rows.js';

export function testResults(db) {
  test('takes objects, arrays and parameters', async () => {
    const sql = `SELECT name, age FROM users WHERE team = ${db.param(1)} AND name <> '?';`;
    const rows = [{ age: 25, name: 'Cy' }, ['Ada', 36]];
    await expect(db.subject).toReturnRows(sql, rows, { params: ['red'] });
    await expect(db.subject).toReturnRows(sql, [], { params: ["' OR ''='"] });
    await expect(db.subject).toReturnRows('SELECT count(*) AS total FROM users', [{ total: 4 }]);
  });

  test('order counts with an ORDER BY, or when asked', async () => {
    const sql = 'SELECT name FROM adults ORDER BY name';
    await expect(db.subject).toReturnRows(sql, [['Ada'], ['Di']]);
    await expect(db.subject).not.toReturnRows(sql, [['Di'], ['Ada']]);
    await expect(db.subject).toReturnRows(sql, [['Di'], ['Ada']], { ordered: false });
  });

  test('duplicates count, and a pattern leaves a row to the one that needs it', async () => {
    const sql = 'SELECT body FROM notes';
    await expect(db.subject).not.toReturnRows(sql, [['one'], ['two']]);
    await expect(db.subject).not.toReturnRows(sql, [['one'], ['two'], ['two']]);
    await expect(db.subject).toReturnRows(sql, [
      [/o/],
      ['one'],
      expect.objectContaining({ body: 'one' }),
    ]);
  });

  test.each(SAMPLES)('compares %s with %o', async (column, held, others) => {
    const sql = `SELECT ${column} FROM samples WHERE id = 1`;
    await expect(db.subject).toReturnRows(sql, [[held]]);
    for (const other of others) await expect(db.subject).not.toReturnRows(sql, [[other]]);
  });

  test('a number is not text', async () => {
    const sql = `SELECT id, '1' AS digit FROM users WHERE id = 1`;
    await expect(db.subject).not.toReturnRows(sql, [['1', '1']]);
    expect(await failure(() => expect(db.subject).toReturnRows(sql, [[1, 1]]))).toContain('"1"');
  });

  test('columns that share a name are kept apart', async () => {
    const sql = 'SELECT a.id, b.id FROM users a, users b WHERE a.id = 1 AND b.id = 2';
    await expect(db.subject).toReturnRows(sql, [[1, 2]]);
    expect(await misuse(db.subject, 'toReturnRows', sql, [{ id: 2 }])).toContain('several');
  });

  test.each([
    'DELETE FROM notes RETURNING body',
    'WITH gone AS (DELETE FROM notes RETURNING body) SELECT * FROM gone',
    'SELECT 1; DELETE FROM notes',
  ])('refuses %s', async (sql) => {
    expect(await misuse(db.subject, 'toReturnRows', sql, [])).toContain('The SQL must be');
    await expect(db.subject).toHaveRowCount('notes', 3);
  });
}
