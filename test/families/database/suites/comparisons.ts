import { expect, test } from 'vitest';
import { failure, misuse, usageError } from '../../../support/messages.js';
import { configureForTest } from '../../../support/settings.js';

const NAMES = 'SELECT name FROM users';
const BY_AGE = 'SELECT name FROM users ORDER BY age';
const ENDLESS = 'WITH RECURSIVE up (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM up)';

export function testComparisons(db) {
  const difference = (...args) => failure(() => expect(db.subject).toMatchQueryResult(...args));

  test.each(
    [
      ['select u.name from users u order by id desc;', NAMES],
      ['SELECT age, name FROM users', 'SELECT name, age FROM users'],
      ['SELECT age AS b, name AS a FROM users', 'SELECT name, age FROM users'],
      ['SELECT count(id) * 1.0 AS total FROM users', 'SELECT count(*) FROM users'],
      ['SELECT * FROM samples WHERE id > 0', 'SELECT * FROM samples'],
      ['SELECT b.id, a.id FROM users a, adults b', 'SELECT a.id, b.id FROM users a, adults b'],
      [`${NAMES}; SELECT 1`, `${NAMES} WHERE 1 = 1; SELECT 2 - 1`],
      [`${NAMES} ORDER BY name DESC`, `SELECT name FROM (${NAMES} ORDER BY name LIMIT 9) sorted`],
      [`${NAMES} ORDER BY name DESC`, `${NAMES} WHERE name <> 'ORDER BY' -- ORDER BY name`],
      [`${NAMES} ORDER BY name DESC`, BY_AGE, { ordered: false }],
      [`${BY_AGE}, name DESC`, BY_AGE],
      [`${BY_AGE}, name ASC`, BY_AGE],
      [`${BY_AGE}, name DESC LIMIT 3`, `${BY_AGE} LIMIT 3`],
      [`${ENDLESS} SELECT n FROM up LIMIT 2`, 'SELECT 1 UNION SELECT 2'],
      [`${NAMES} GROUP  BY name /* JOIN */`, NAMES, { require: 'group by', forbid: ['JOIN', '*'] }],
      [`${NAMES} WHERE name <> 'join'`, NAMES, { forbid: ['JOIN', 'user'] }],
    ].filter(([sql]) => db.dialect !== 'mysql' || !sql.startsWith(ENDLESS)),
  )('%s matches %s', async (sql, reference, options) => {
    await expect(db.subject).toMatchQueryResult(sql, reference, options);
  });

  test.each([
    ['SELEC name FROM users', NAMES, 'Did you mean "SELECT"?'],
    ['SELECT name FROM WHERE', NAMES, 'syntax'],
    ['', NAMES, '0 statements'],
    [`${NAMES}; ${NAMES}`, NAMES, '2 statements'],
    ['DELETE FROM notes', NAMES, 'of the kind DELETE'],
    [`${NAMES} WHERE id < 4`, NAMES, '3 rows, with 1 missing'],
    ['SELECT name, age FROM users', NAMES, '2 columns'],
    ['SELECT id, id FROM users WHERE id = 0', `${NAMES} WHERE id = 0`, '2 columns'],
    ['SELECT DISTINCT body FROM notes', 'SELECT body FROM notes', '1 missing'],
    [`SELECT coalesce(team, 'NULL') FROM users`, 'SELECT team FROM users', '1 different'],
    ['SELECT lower(name) FROM users', NAMES, '4 different'],
    [`SELECT '1'`, 'SELECT 1', 'another type: text'],
    ['SELECT big - 1 FROM samples WHERE id = 1', 'SELECT max(big) FROM samples', '1 different'],
    ['SELECT id AS age, age AS id FROM users', 'SELECT id, age FROM users', '4 different'],
    ['SELECT 1, 3 UNION SELECT 2, 4', 'SELECT 1, 4 UNION SELECT 2, 3', '2 different'],
    [`${NAMES} ORDER BY name`, BY_AGE, 'wrong order, from row 1'],
    [`${NAMES} ORDER BY age > 30, name DESC`, BY_AGE, 'wrong order, from row 3'],
    [
      'SELECT 41 UNION ALL SELECT 36 UNION ALL SELECT 25',
      'SELECT age FROM users ORDER BY age LIMIT 3 OFFSET 1',
      'wrong order',
    ],
    [`${NAMES} ORDER BY id DESC`, NAMES, 'wrong order', { ordered: true }],
    [
      'SELECT age, id FROM users',
      'SELECT id, age FROM users',
      'columns in the wrong order',
      { columnOrder: true },
    ],
    [
      'SELECT age a, id b FROM users',
      'SELECT id, age FROM users',
      'columns in the wrong order',
      { columnOrder: true },
    ],
    [`${NAMES} -- JOIN`, NAMES, 'required "JOIN"', { require: ['JOIN'] }],
    [`SELECT name AS ${db.quote('join')} FROM users`, NAMES, 'required', { require: ['JOIN'] }],
    [`SELECT name FROM ${db.quote('users')}`, NAMES, 'forbidden "users"', { forbid: ['users'] }],
  ])('%s differs from %s', async (sql, reference, message, options) => {
    expect(await difference(sql, reference, options)).toMatch(message);
  });

  test('SQL that does not run passes neither way', async () => {
    const negated = () =>
      expect(db.subject).not.toMatchQueryResult('SELECT nmae FROM users', NAMES);
    expect(await usageError(negated)).toContain('The SQL does not run');
    await expect(db.subject).not.toMatchQueryResult(`${NAMES} WHERE id = 1`, NAMES);
  });

  test.each([
    ['SELECT nmae FROM users', 'The reference cannot be used'],
    ['COMMIT', 'The reference cannot be used'],
    [`SELECT ${db.random}`, 'another outcome each time'],
  ])('the reference %s is refused', async (reference, message) => {
    expect(await misuse(db.subject, 'toMatchQueryResult', 'SELECT 1', reference)).toContain(
      message,
    );
  });

  test('a result past the limit is refused', async () => {
    configureForTest({ maxBodyBytes: 64 * 100 });
    const sql = 'SELECT 1 FROM users a, users b, users c, users d';
    expect(await misuse(db.subject, 'toMatchQueryResult', sql, NAMES)).toContain('maxBodyBytes');
  });

  // MariaDB ends a recursion by itself.
  test.skipIf(db.dialect === 'mysql').each(['n', 'count(*)'])(
    'an endless SELECT %s is stopped',
    async (what) => {
      configureForTest({ timeout: 200, maxBodyBytes: 64 * 5000 });
      const sql = `${ENDLESS} SELECT ${what} FROM up`;
      expect(await misuse(db.subject, 'toMatchQueryResult', sql, 'SELECT 1')).toContain('limit of');
    },
  );
}
