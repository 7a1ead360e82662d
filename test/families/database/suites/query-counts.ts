import { expect, test } from 'vitest';
import { failure } from '../../../support/messages.js';

export function testQueryCounts(db) {
  const select = async (times) => {
    for (let id = 0; id < times; id++) await db.run(`SELECT name FROM users WHERE id = ${id}`);
  };

  test('counts each statement once', async () => {
    await expect(() => select(0)).toRunQueries(db.subject, 0);
    await expect(() => select(3)).toRunQueries(db.subject, 3);
    await expect(() => select(3)).not.toRunQueries(db.subject, { max: 2 });
    expect(await failure(() => expect(() => select(3)).toRunQueries(db.subject, 1))).toContain(
      '3 × SELECT name FROM users WHERE id = ?',
    );
  });

  test('counts what runs in a transaction, but not its BEGIN and COMMIT', async () => {
    const work = ({ run }) => run('SELECT 1').then(() => run('SELECT 2'));
    await expect(() => db.transaction(work)).toRunQueries(db.subject, 2);
    await db.transaction(async (handle) => {
      await expect(() => work(handle)).toRunQueries(handle.subject, 2);
      await expect(() => work(handle)).toRunQueries(db.subject, 2);
    });
  });

  test('nests, and keeps concurrent counts apart', async () => {
    const counted = (times) => expect(() => select(times)).toRunQueries(db.subject, times);
    await Promise.all([counted(1), counted(2), counted(3)]);
    await expect(async () => {
      await select(1);
      await Promise.all([counted(2), counted(3)]);
    }).toRunQueries(db.subject, 6);
  });

  test('restores the connection when the function throws', async () => {
    const before = methodsOf(db.subject);
    const broken = () => select(1).then(() => Promise.reject(new Error('broken')));
    await expect(expect(broken).not.toRunQueries(db.subject, 5)).rejects.toThrow('broken');
    expect(methodsOf(db.subject)).toEqual(before);
    await expect(() => select(1)).toRunQueries(db.subject, 1);
  });
}

function methodsOf(object) {
  if (object === null) return [];
  const values = Object.values(Object.getOwnPropertyDescriptors(object)).map(({ value }) => value);
  const own = values.filter((value) => typeof value === 'function');
  return [...own, ...methodsOf(Object.getPrototypeOf(object))];
}
