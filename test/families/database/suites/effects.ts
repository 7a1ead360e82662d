import { afterEach, expect, test } from 'vitest';
import { failure, misuse } from '../../../support/messages.js';

const ADD_EVE = `INSERT INTO users (name) VALUES ('Eve')`;
const CREATE = 'CREATE TABLE pets (id INTEGER PRIMARY KEY, name TEXT NOT NULL, owner INTEGER)';

export function testEffects(db) {
  const difference = (...args) => failure(() => expect(db.subject).toMatchQueryResult(...args));
  const hasSchemaChanges = db.dialect !== 'mysql';

  afterEach(async () => {
    await expect(db.subject).toReturnRows('SELECT count(*), sum(age) FROM users', [[4, 127]]);
    await expect(db.subject).toHaveRowCount('notes', 3);
    expect(await misuse(db.subject, 'toHaveRowCount', 'pets', 0)).toContain('no table');
  });

  test.each([
    [`INSERT INTO users (team, name) SELECT NULL, 'Eve'`, ADD_EVE],
    [`${ADD_EVE}; ${ADD_EVE};`, `${ADD_EVE}, ('Eve')`],
    [
      'UPDATE users SET age = 26 WHERE id IN (2, 3)',
      'UPDATE users SET age = age + 1 WHERE age = 25',
    ],
    [`DELETE FROM notes WHERE body = 'one'`, 'DELETE FROM notes WHERE user_id = 1'],
    [`INSERT INTO notes VALUES (1, 'a;b')`, `INSERT INTO notes /* ; */ VALUES (1, 'a;b') -- ;`],
    [`${ADD_EVE}; SELECT max(id) FROM users`, `${ADD_EVE}; SELECT 5`],
    [`${ADD_EVE} RETURNING id`, `${ADD_EVE} RETURNING id`],
  ])('%s has the effect of %s', async (sql, reference) => {
    await expect(db.subject).toMatchQueryResult(sql, reference);
  });

  test.each([
    [ADD_EVE.replace('Eve', 'eve'), ADD_EVE, 'The table users afterwards'],
    ['UPDATE users SET age = 26', 'UPDATE users SET age = 26 WHERE id = 2', '3 different'],
    [`${ADD_EVE}; DELETE FROM notes`, ADD_EVE, 'The table notes afterwards'],
    ['DELETE FROM notes WHERE user_id = 0', 'UPDATE notes SET user_id = 0', 'the kind DELETE'],
    ['SELECT 1', 'DELETE FROM notes WHERE user_id = 0', 'the kind SELECT'],
    [ADD_EVE, `${ADD_EVE} RETURNING id`, '0 results'],
    [`${ADD_EVE}; INSERT INTO users (name) VALUES (NULL)`, ADD_EVE, 'SQL that runs'],
  ])('%s has another effect than %s', async (sql, reference, message) => {
    expect(await difference(sql, reference)).toContain(message);
  });

  test.runIf(hasSchemaChanges).each([
    ['create table pets (owner int, name text not null, id integer, primary key (id))', CREATE],
    [`${CREATE}; CREATE INDEX a ON pets(name ASC)`, `${CREATE}; create index b on pets (name)`],
    [
      CREATE.replace(')', ' REFERENCES users UNIQUE CHECK (owner>0))'),
      CREATE.replace(
        ')',
        ', CHECK (owner > 0), UNIQUE (owner), FOREIGN KEY (owner) REFERENCES users (id))',
      ),
    ],
    [
      'CREATE VIEW pets AS SELECT id FROM adults',
      'CREATE VIEW pets AS SELECT id FROM users WHERE age > 30',
    ],
    ['DROP TABLE IF EXISTS notes', 'DROP TABLE notes'],
  ])('%s defines what %s does', async (sql, reference) => {
    await expect(db.subject).toMatchQueryResult(sql, reference);
  });

  test
    .runIf(hasSchemaChanges)
    .each([
      [CREATE.replace('pets', 'pet'), CREATE],
      [CREATE.replace(' NOT NULL', ''), CREATE],
      [CREATE.replace('TEXT', 'INTEGER'), CREATE],
      [CREATE.replace('owner', 'keeper'), CREATE],
      [CREATE.replace(' PRIMARY KEY', ''), CREATE],
      ...[' DEFAULT 1)', ' UNIQUE)', ' REFERENCES users)', ' CHECK (owner > 0))'].map((clause) => [
        CREATE.replace(')', clause),
        CREATE,
      ]),
      [CREATE, `${CREATE}; INSERT INTO pets VALUES (1, 'Rex', 1)`],
      ['CREATE INDEX a ON users (age)', 'CREATE INDEX a ON users (name)'],
      ['CREATE VIEW pets AS SELECT 1 AS a', 'CREATE VIEW pets AS SELECT 2 AS a'],
      ['CREATE VIEW pets AS SELECT 1 AS a', 'CREATE VIEW pets AS SELECT 1 AS b'],
      ['DROP VIEW adults', 'DROP TABLE notes'],
    ])('%s does not define what %s does', async (sql, reference) => {
    expect(await difference(sql, reference)).toContain('afterwards');
  });

  test.each([
    'COMMIT',
    'end',
    'ROLLBACK',
    'BEGIN',
    'RELEASE SAVEPOINT expect_assertive',
    'SET x = 1',
    'VACUUM',
  ])('refuses %s', async (escape) => {
    const sql = `DELETE FROM notes; /* */ ${escape}`;
    expect(await misuse(db.subject, 'toMatchQueryResult', sql, 'DELETE FROM notes')).toContain(
      'could not be rolled back',
    );
  });

  test("keeps the user's transaction, with what it has written", async () => {
    await db.transaction(async ({ subject, run }) => {
      await run(`INSERT INTO notes VALUES (9, 'open')`);
      await expect(subject).toMatchQueryResult(
        'DELETE FROM notes',
        'DELETE FROM notes WHERE 1 = 1',
      );
      await expect(subject).toMatchQueryResult(
        'UPDATE users SET age = 1 WHERE id = 1',
        'UPDATE users SET age = 1 WHERE age = 36',
      );
      await failure(() =>
        expect(subject).toMatchQueryResult('DELETE FROM notes; SELECT x', 'DELETE FROM notes'),
      );
      await expect(subject).toHaveRowCount('notes', 4);
    });
    await expect(db.subject).toHaveRowCount('notes', 4);
    await db.run('DELETE FROM notes WHERE user_id = 9');
  });

  test('concurrent assertions do not see each other', async () => {
    await Promise.all([
      expect(db.subject).toMatchQueryResult('DELETE FROM notes', 'DELETE FROM notes'),
      expect(db.subject).toHaveRowCount('notes', 3),
      expect(db.subject).toMatchQueryResult(ADD_EVE, ADD_EVE),
    ]);
  });

  test('no id has been used up', async () => {
    await db.run(ADD_EVE);
    await expect(db.subject).toHaveRow('users', { id: 5, name: 'Eve' });
    await db.run('DELETE FROM users WHERE id = 5');
  });
}
