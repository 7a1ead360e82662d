import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect } from '../../test/support/standalone-expect.js';
import { cold, cost, growth, medians, time } from '../measure.js';

const ROWS = 1_000_000;

/** No index on what is searched, so that every row has to be visited. */
function createUsers(file, count) {
  return new Sqlite(file).exec(`
    CREATE TABLE users (id INTEGER PRIMARY KEY, email TEXT, active BOOLEAN);
    WITH RECURSIVE up (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM up LIMIT ${count})
    INSERT INTO users SELECT n, 'user' || n || '@example.com', n % 2 FROM up`);
}

async function measureOn(db, tenth) {
  const email = `user${ROWS}@example.com`;
  const miss = (subject) =>
    expect(expect(subject).toHaveRow('users', { email: 'nobody' })).rejects.toThrow();
  const compare = (count) =>
    expect(db).toMatchQueryResult(
      `SELECT email, id AS number FROM users WHERE id <= ${count} ORDER BY id DESC`,
      `SELECT id, email FROM users LIMIT ${count}`,
    );
  const times = await medians(
    {
      row: () => time(() => expect(db).toHaveRow('users', { email })),
      bareRow: () =>
        time(() => db.prepare('SELECT 1 FROM users WHERE email = ? LIMIT 1').get(email)),
      count: () => time(() => expect(db).toHaveRowCount('users', ROWS / 2, { active: true })),
      bareCount: () => time(() => db.prepare('SELECT count(*) FROM users WHERE active = 1').get()),
      miss: () => time(() => miss(db)),
      smallMiss: () => time(() => miss(tenth)),
      compare: () => time(() => compare(50_000)),
      smallCompare: () => time(() => compare(5_000)),
    },
    5,
  );
  const memory = (subject, contender) => cold('database.js', subject.name, contender);
  const peak = memory(db, 'ours');

  const peer = 'the bare query';
  return [
    cost({
      what: 'toHaveRow, a million rows',
      ours: times.row,
      peer,
      theirs: times.bareRow,
      atMost: 1.5,
    }),
    cost({
      what: 'toHaveRowCount, a million rows',
      ours: times.count,
      peer,
      theirs: times.bareCount,
      atMost: 2,
    }),
    cost({
      what: 'Peak memory of a count and a miss, a million rows',
      unit: 'MB',
      ours: peak,
      peer,
      theirs: memory(db, 'bare'),
      atMost: 1.2,
    }),
    growth({
      what: 'A miss with its nearest rows, a million rows',
      large: times.miss,
      small: times.smallMiss,
    }),
    growth({
      what: 'toMatchQueryResult, 50,000 rows',
      large: times.compare,
      small: times.smallCompare,
      atMost: 20,
    }),
  ];
}

export default async function measure() {
  const folder = mkdtempSync(join(tmpdir(), 'expect-assertive-bench-'));
  const databases = [ROWS, ROWS / 10].map((count) =>
    createUsers(join(folder, `${count}.db`), count),
  );
  try {
    return await measureOn(...databases);
  } finally {
    for (const db of databases) db.close();
    rmSync(folder, { recursive: true });
  }
}
