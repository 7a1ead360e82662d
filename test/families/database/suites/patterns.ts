import { expect, test } from 'vitest';
import { misuse, usageError } from '../../../support/messages.js';

/** The same question about a table of one row, in each way that it can be asked. */
function questions(table, column, value) {
  const sql = `SELECT ${column} FROM ${table}`;
  return [
    ['toHaveRow', table, { [column]: value }],
    ['toReturnRows', sql, [[value]]],
    ['toReturnRows', sql, [expect.objectContaining({ [column]: value })]],
  ];
}

export async function finds({ subject }, ...about) {
  for (const [matcher, ...args] of questions(...about)) await expect(subject)[matcher](...args);
}

export async function misses({ subject }, ...about) {
  for (const [matcher, ...args] of questions(...about)) await expect(subject).not[matcher](...args);
}

export async function refusals({ subject }, ...about) {
  const messages = [];
  for (const question of questions(...about)) messages.push(await misuse(subject, ...question));
  return messages;
}

/** A column of the first row of `samples`, a pattern that it fits, and one that it does not. */
const PATTERNS = [
  ['seen', /^2024-01-02 10:00/, /^2024-01-03/],
  ['seen', /^2024-01-0\dT.*Z$/, /^2025/],
  ['seen', expect.stringContaining('01-02 '), expect.not.stringContaining('01-02 ')],
  ['born', /^2024-02-29$/, /^2024-03/],
  ['big', /^9007199254740993$/, /2$/],
  ['big', expect.stringMatching(/993$/), expect.not.stringMatching(/993$/)],
  ['big', expect.any(Number), expect.any(Boolean)],
  ['big', expect.any(BigInt), (big) => big !== 9007199254740993n],
  ['id', /^1$/, expect.any(String)],
  ['id', (id) => id === 1, (id) => id !== 1],
  ['price', /^19\.9/, /^19\.8/],
  ['flag', (flag) => flag === true, (flag) => flag === false],
  ['meta', (meta) => meta.tags[0] === 'a', (meta) => meta.size === 2],
  ['meta', /"tags"/, /"labels"/],
  ['code', (code) => code.length === 3, (code) => code !== '007'],
];

export function testPatterns(db) {
  test('a pattern meets a value in the form that it was written for', async () => {
    await db.run('CREATE VIEW sample AS SELECT * FROM samples WHERE id = 1');
    for (const [column, fitting, other] of PATTERNS) {
      await finds(db, 'sample', column, fitting);
      await misses(db, 'sample', column, other);
    }
  });

  test('a small BIGINT is also a bigint', async () => {
    await expect(db.subject).toHaveRow('samples', { id: 2, big: (big) => big === 0n });
    await expect(db.subject).toHaveRow('samples', { id: 2, big: expect.any(BigInt) });
    await expect(db.subject).not.toHaveRow('samples', { id: 2, big: (big) => big !== 0 });
  });

  test('a predicate that fits no form keeps its error', async () => {
    const where = { id: 1, seen: (seen) => seen.isWeekend() };
    await expect(expect(db.subject).not.toHaveRow('samples', where)).rejects.toThrow('isWeekend');
  });

  test('a list that an ORM joined is not taken for absent', async () => {
    await db.run(`INSERT INTO notes VALUES (8, 'a,b')`);
    const refusal = await usageError(() =>
      expect(db.subject).not.toHaveRow('notes', { body: ['a', 'b'] }),
    );
    await expect(db.subject).not.toHaveRow('notes', { body: ['b', 'a'] });
    await db.run('DELETE FROM notes WHERE user_id = 8');
    expect(refusal).toContain('There is a match with body: "a,b"');
  });
}
