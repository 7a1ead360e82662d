import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { finds, misses } from './patterns.js';

const ZONES = ['America/New_York', 'Asia/Kolkata'];
const MOMENT = new Date('2024-05-01T10:20:30.678Z');
const LATER = new Date('2024-05-01T10:20:32.000Z');
const BYTES = Buffer.from([0, 92, 255]);
const ID = 'A0EEBC99-9C0B-4EF8-BB6D-6BB9BD380A11';
const DATA = { b: [1, null], a: 'é' };

/** A column's type, a value to write, and one that must not find it. */
const COMMON = [
  ['INTEGER', -7, 7],
  ['BIGINT', '123456789012', 123456789013n],
  ['DECIMAL(10, 2)', '19.90', 19.91],
  ['VARCHAR(20)', `it's "é" \\ {a}`, 'it'],
  ['TEXT', '', ' '],
  ['DATE', '2024-02-29', '2024-03-01'],
  ['TIME', '10:30', '10:31'],
];

const CASES = {
  sqlite: [
    ...COMMON,
    ['REAL', 0.1 + 0.2, 0.3],
    ['BOOLEAN', 1, false],
    ['DATETIME', MOMENT.toISOString(), LATER],
    ['DATETIME', '2024-05-01 15:50:30.678 +05:30', LATER],
    ['TIMESTAMP', MOMENT.getTime(), LATER],
    ['JSON', JSON.stringify(DATA), {}],
  ],
  postgres: [
    ...COMMON,
    ['real', 0.123456789, 0.1234],
    ['double precision', 0.1 + 0.2, 0.3],
    ['money', '1234.5', '1234.6'],
    ['boolean', true, false],
    ['char(4)', 'ab  ', 'abc'],
    ['uuid', ID, ID.replace('A', 'B')],
    ['bytea', BYTES, Buffer.from([0])],
    ['timestamp', MOMENT, LATER],
    ['timestamp(0)', MOMENT, LATER],
    ['timestamptz', MOMENT, LATER],
    ['timetz', '10:30+02', '10:30+03'],
    ['interval', '1 day 90 minutes', '1 day'],
    ['inet', '2001:DB8:0::1', '::1'],
    ['point', '(1.5, 2)', { x: 2, y: 1.5 }],
    ['daterange', '[2024-01-01,2024-01-31]', '[2024-01-01,2024-01-31)'],
    ['json', DATA, {}],
    ['jsonb', DATA, {}],
    ['size', 'small', 'large'],
    ['size[]', '{small,large}', ['small']],
    ['text[]', ['a,b', '"', 'NULL', '', null], ['a', 'b']],
    ['integer[]', [1, 2], [2, 1]],
    ['numeric[]', ['1.50'], [1.51]],
    ['boolean[]', [true, false], [true, true]],
    ['uuid[]', [ID], []],
    ['date[]', ['2024-02-29'], ['2024-03-01']],
    ['timestamp[]', [MOMENT], [LATER]],
    ['timestamptz[]', [MOMENT], [LATER]],
    ['interval[]', ['1 hour'], ['2 hours']],
    ['bytea[]', [BYTES], [Buffer.from([0])]],
    ['jsonb[]', [DATA], [{}]],
  ],
  mysql: [
    ...COMMON,
    ['FLOAT', 0.123456789, 0.1234],
    ['DOUBLE', 0.1 + 0.2, 0.3],
    ['BOOLEAN', true, false],
    ['BIT(1)', true, false],
    ['YEAR', 2024, 2025],
    ['UUID', ID, ID.replace('A', 'B')],
    ['BLOB', BYTES, Buffer.from([0])],
    ['DATETIME', MOMENT, LATER],
    ['DATETIME(6)', MOMENT, LATER],
    ['TIMESTAMP(3)', MOMENT, LATER],
    ['TIME(3)', '10:30:00.5', '10:30'],
    [`ENUM('it''s', 'large')`, "it's", 'large'],
    [`SET('a', 'b', 'c')`, 'a,c', 'a'],
    ['JSON', JSON.stringify(DATA), {}],
  ],
};

/** Both the value that was written and the value that the driver reads back find their row. */
export function testRoundTrips(db) {
  describe.each(ZONES)('in %s', (zone) => {
    test.each(CASES[db.dialect])('%s, with %o', async (type, written, other) => {
      vi.stubEnv('TZ', zone);
      onTestFinished(async () => {
        vi.unstubAllEnvs();
        await db.run('DROP TABLE IF EXISTS trip');
        if (type.startsWith('size')) await db.run('DROP TYPE size');
      });
      if (type.startsWith('size')) await db.run(`CREATE TYPE size AS ENUM ('small', 'large')`);
      await db.run(`CREATE TABLE trip (held ${type})`);
      await db.rows(`INSERT INTO trip VALUES (${db.param(1)})`, [written]);
      const [{ held }] = await db.rows('SELECT held FROM trip');

      await expect(db.subject).toHaveRow('trip', { held: written });
      await expect(db.subject).toHaveRow('trip', { held });
      await misses(db, 'trip', 'held', other);
      await finds(db, 'trip', 'held', held);
      // A result does not tell how many digits of a second its column kept.
      if (!/^(timestamp\(0\)|DATETIME)$/.test(type) || db.dialect === 'sqlite') {
        await finds(db, 'trip', 'held', written);
      }
    });
  });
}
