import { expect, test } from 'vitest';
import { failure, misuse } from '../../../support/messages.js';

export const BYTES = Buffer.from([0, 255]);

/** Columns of `samples`, a value that row 1 holds there, and some that it does not. */
export const SAMPLES = [
  ['code', '007', ['7', '007 ', '', "' OR '1'='1"]],
  ['flag', true, [false]],
  ['flag', 1, [0]],
  ['big', 9007199254740993n, [9007199254740992n, 2 ** 53, 10n ** 30n]],
  ['big', '9007199254740993', ['9007199254740992', '9007199254740993x']],
  ['price', 19.9, [19.901, 20, NaN, Infinity, 1e-40]],
  ['price', '19.90', ['19.91', '019.9']],
  ['ratio', 0.1, [0.11]],
  ['born', new Date('2024-02-29'), [new Date('2024-02-29T10:20:00Z')]],
  ['born', '2024-02-29', ['2024-02-30', '2024-2-29', 'soon']],
  ['seen', '2024-01-02 10:00:00.500', ['2024-01-02 10:00:00', '2024-01-02']],
  [
    'meta',
    { é: null, size: 1, tags: ['a', 'b'] },
    [
      { é: null, size: 1, tags: ['b', 'a'] },
      { é: null, size: '1', tags: ['a', 'b'] },
      { é: null, size: true, tags: ['a', 'b'] },
      { é: null, size: 1, tags: ['A', 'b'] },
      { size: 1, tags: ['a', 'b'] },
      {},
    ],
  ],
  ['data', BYTES, [Buffer.from([0]), new Uint8Array()]],
  ['code', /^0/, [/^7/, null]],
  ['seen', expect.any(Date), []],
  ['flag', expect.any(Boolean), [expect.any(Date)]],
  ['big', (big) => big > 2n ** 53n, [(big) => big < 0]],
  ['meta', expect.objectContaining({ size: 1 }), [{ size: expect.any(Number) }]],
];

export function testRows(db) {
  test('finds rows in tables and views', async () => {
    await expect(db.subject).toHaveRow('users', { name: 'Ada', age: 36, deleted_at: null });
    await expect(db.subject).toHaveRow('adults', { name: 'Di' });
    await expect(db.subject).toHaveRow(`${db.schema}.users`, { team: null });
    await expect(db.subject).not.toHaveRow('users', { name: 'Ada', age: 25 });
    await expect(db.subject).not.toHaveRow('adults', { name: 'Bo' });
  });

  test('counts rows', async () => {
    await expect(db.subject).toHaveRowCount('users', 4);
    await expect(db.subject).toHaveRowCount('users', { min: 1, max: 2 }, { team: 'red' });
    await expect(db.subject).toHaveRowCount('users', 1, { age: 25, name: /^C/ });
    await expect(db.subject).toHaveRowCount('samples', 1, { meta: [] });
    await expect(db.subject).not.toHaveRowCount('notes', 1, { body: 'one' });
  });

  test('tells a soft-deleted row from a live one', async () => {
    await expect(db.subject).toHaveSoftDeletedRow('users', { name: 'Bo' });
    await expect(db.subject).not.toHaveSoftDeletedRow('users', { name: 'Ada' });
    await expect(db.subject).toHaveSoftDeletedRow('users', { id: 1 }, { column: 'team' });
  });

  test.each(SAMPLES)('compares %s with %o', async (column, held, others) => {
    await expect(db.subject).toHaveRow('samples', { id: 1, [column]: held });
    for (const other of others) {
      await expect(db.subject).not.toHaveRow('samples', { id: 1, [column]: other });
    }
  });

  test('a Date means the moment that the driver would write', async () => {
    const seen = new Date(`2024-01-02T10:00:00.500${db.writesLocalTime ? '' : 'Z'}`);
    await expect(db.subject).toHaveRow('samples', { seen });
    await expect(db.subject).toHaveRow('samples', { seen: seen.toISOString() });
    await expect(db.subject).not.toHaveRow('samples', { seen: new Date(seen.getTime() + 1) });
    await expect(db.subject).not.toHaveRow('samples', { seen: new Date(seen.getTime() - 1) });
  });

  test('nothing is coerced or folded', async () => {
    await expect(db.subject).toHaveRow('samples', { code: 'Zoë' });
    for (const code of ['zoë', 'Zoe', 'Zoë ', 'Zo_', 'Zoë\0', '🙂']) {
      await expect(db.subject).not.toHaveRow('samples', { code });
    }
    for (const id of ['1abc', '1 OR 1 = 1', '01', 1.5]) {
      await expect(db.subject).not.toHaveRow('samples', { id });
    }
    await expect(db.subject).not.toHaveRow('samples', { big: 'abc' });
  });

  test('a slip of type or name is refused', async () => {
    const refusal = (...args) => misuse(db.subject, 'toHaveRow', ...args);
    expect(await refusal('samples', { code: 7 })).toContain('Write "7"');
    expect(await refusal('samples', { id: '1' })).toContain('Write 1');
    expect(await refusal('users', { nmae: 'nmae' })).toContain('has no column "nmae"');
    expect(await refusal('user', { id: 1 })).toContain('Did you mean "users"?');
    expect(await refusal('nowhere.users', { id: 1 })).toContain('no table "nowhere.users"');
    expect(await refusal('users; DROP TABLE users', { id: 1 })).toContain('has no table');
    expect(await misuse(db.subject, 'toHaveSoftDeletedRow', 'notes', { user_id: 1 })).toContain(
      'no column "deleted_at"',
    );
  });

  test('names and values stay text', async () => {
    const [table, column] = ['a.b "c" `d`?; --', `it's ? $1 :x "y" \`z\``];
    const value = `'; DROP TABLE users; -- ? %`;
    await db.runAll(
      `CREATE TABLE ${db.quote(table)} (${db.quote(column)} VARCHAR(50))`,
      `INSERT INTO ${db.quote(table)} VALUES ('${value.replaceAll("'", "''")}')`,
    );
    await expect(db.subject).toHaveRow(table, { [column]: value });
    await expect(db.subject).toHaveRowCount(`${db.schema}.${table}`, 1);
    expect(await failure(() => expect(db.subject).toHaveRow(table, { [column]: '\\' }))).toContain(
      value,
    );
    await db.run(`DROP TABLE ${db.quote(table)}`);
  });

  test('a miss shows the nearest rows first', async () => {
    const nearest = async (table, where) => {
      const message = await failure(() => expect(db.subject).toHaveRow(table, where));
      return message.split('Nearest rows:\n')[1].split('\n')[1].replace(/ +/g, ' ');
    };
    expect(await nearest('users', { team: 'red', age: 25, name: 'X' })).toBe(
      ' | 3 | "red" | 25 | "Cy" | name |',
    );
    expect(await nearest('users', { name: ' di' })).toBe(' | 4 | "Di" | name |');
    const everything = Object.fromEntries(SAMPLES.slice(0, 13));
    expect(await nearest('samples', { ...everything, id: 3 })).toMatch(/^ \| 1 .* id \|$/);
  });

  test('sees into an open transaction, and leaves it usable', async () => {
    await db.transaction(async ({ subject, run }) => {
      await run(`INSERT INTO notes VALUES (9, 'open')`);
      await misuse(subject, 'toHaveRow', 'missing', { id: 1 });
      await misuse(subject, 'toReturnRows', 'SELECT missing FROM notes', []);
      await expect(subject).toHaveRow('notes', { body: 'open' });
    });
    await expect(db.subject).toHaveRow('notes', { body: 'open' });
    await db.run('DELETE FROM notes WHERE user_id = 9');
  });
}
