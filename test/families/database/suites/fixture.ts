import { afterAll, beforeAll } from 'vitest';

/**
 * A driver has a `name`, a `dialect` and `open()`, which gives a handle: the `subject`, `run(sql)`
 * as an application would send it, `rows(sql, params)` with the driver's own conversions,
 * `close()` and, optionally, `transaction(work)`, which passes
 * `work` a handle of its own and then commits.
 */
export function useDatabase(driver) {
  const db = { name: driver.name, dialect: driver.dialect, ...SPELLINGS[driver.dialect] };
  beforeAll(async () => {
    Object.assign(db, await driver.open());
    db.runAll = async (...statements) => {
      for (const sql of statements) await db.run(sql);
    };
    await db.runAll(...schema(db));
  });
  afterAll(() => db.close());
  return db;
}

/** For a driver whose transactions are plain statements on the one connection. */
export function withPlainTransactions(handle) {
  return {
    ...handle,
    async transaction(work) {
      await handle.run('BEGIN');
      try {
        await work(handle);
      } finally {
        await handle.run('COMMIT');
      }
    },
  };
}

export function knexHandle(knex) {
  return {
    subject: knex,
    run: (sql) => knex.raw(knex.client.driverName === 'pg' ? sql.replaceAll('?', '\\?') : sql),
    async rows(sql, params = []) {
      const answer = await knex.raw(sql.replace(/\$\d/g, '?'), params);
      return knex.client.driverName === 'mysql2' ? answer[0] : (answer.rows ?? answer);
    },
    transaction: (work) => knex.transaction((transaction) => work(knexHandle(transaction))),
    close: () => knex.destroy(),
  };
}

const doubleQuote = (name) => `"${name.replaceAll('"', '""')}"`;

const SPELLINGS = {
  sqlite: {
    quote: doubleQuote,
    param: () => '?',
    schema: 'main',
    serial: 'INTEGER PRIMARY KEY AUTOINCREMENT',
    types: { time: 'DATETIME', json: 'TEXT', bytes: 'BLOB', float: 'REAL' },
    bytes: (hex) => `x'${hex}'`,
    random: 'random()',
  },
  postgres: {
    quote: doubleQuote,
    param: (position) => `$${position}`,
    schema: 'public',
    serial: 'SERIAL PRIMARY KEY',
    types: { time: 'TIMESTAMP', json: 'JSONB', bytes: 'BYTEA', float: 'REAL' },
    bytes: (hex) => `'\\x${hex}'`,
    random: 'random()',
  },
  mysql: {
    quote: (name) => `\`${name.replaceAll('`', '``')}\``,
    param: () => '?',
    serial: 'INTEGER PRIMARY KEY AUTO_INCREMENT',
    types: { time: 'DATETIME(6)', json: 'JSON', bytes: 'BLOB', float: 'FLOAT' },
    bytes: (hex) => `x'${hex}'`,
    random: 'rand()',
  },
};

function schema({ serial, types, bytes }) {
  return [
    `CREATE TABLE users (id ${serial}, name VARCHAR(50) NOT NULL, team VARCHAR(50), age INTEGER,
       deleted_at ${types.time})`,
    `INSERT INTO users (name, team, age, deleted_at) VALUES
       ('Ada', 'red', 36, NULL), ('Bo', 'blue', 25, '2024-05-01 12:00:00'),
       ('Cy', 'red', 25, NULL), ('Di', NULL, 41, NULL)`,
    'CREATE VIEW adults AS SELECT id, name FROM users WHERE age > 30',
    'CREATE TABLE notes (user_id INTEGER, body VARCHAR(100))',
    `INSERT INTO notes VALUES (1, 'one'), (1, 'one'), (2, 'two')`,
    `CREATE TABLE samples (id INTEGER PRIMARY KEY, code VARCHAR(50), flag BOOLEAN, big BIGINT,
       price DECIMAL(10, 2), ratio ${types.float}, born DATE, seen ${types.time},
       meta ${types.json}, data ${types.bytes})`,
    `INSERT INTO samples VALUES
       (1, '007', TRUE, 9007199254740993, 19.90, 0.1, '2024-02-29', '2024-01-02 10:00:00.500',
        '{"tags": ["a", "b"], "size": 1.0, "é": null}', ${bytes('00ff')}),
       (2, 'Zoë', FALSE, 0, 0, 0, NULL, NULL, '[]', NULL)`,
  ];
}
