import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainDecimal, shortestFloat } from '../../../src/families/database/values/numbers.js';
import { parseDate, wallClock } from '../../../src/families/database/values/dates.js';
import { hasOrderBy } from '../../../src/formats/sql/order-by.js';
import { withoutStrings } from '../../../src/formats/sql/phrases.js';
import { recursionsIn } from '../../../src/formats/sql/recursion.js';
import { splitStatements } from '../../../src/formats/sql/statements.js';

// What the matchers make of SQL is tested against real engines. This is for what none would run.

const DIALECTS = ['sqlite', 'postgres', 'mysql'];
const PIECES = `; ' " \` \\ $$ $a$ -- /* /*! */ # ( ) [ ] , E 1 CREATE TRIGGER BEGIN ATOMIC END
  WITH AS UNION SELECT ORDER BY`.split(/\s+/);
const soup = fc.array(fc.constantFrom(...PIECES, ' ', ' ', '\n'), { maxLength: 30 });

test.each(DIALECTS)('in %s, any text splits into statements that split no further', (dialect) => {
  const property = fc.property(soup, (pieces) => {
    for (const statement of splitStatements(pieces.join(''), dialect)) {
      // In MySQL, what follows two dashes decides whether they open a comment.
      if (statement.sql.endsWith('--')) continue;
      expect(splitStatements(statement.sql, dialect)).toEqual([statement]);
      hasOrderBy(statement);
      recursionsIn(statement);
    }
  });
  fc.assert(property, { seed: 8, numRuns: 1000 });
});

test.each(DIALECTS)('in %s, huge and deep texts are read', (dialect) => {
  const count = (sql) => splitStatements(sql, dialect).length;
  expect(count(`SELECT '${"''".repeat(5_000_000)};'; /*${' ;'.repeat(5_000_000)}*/ SELECT 2`)).toBe(
    2,
  );
  expect(count('SELECT 1;'.repeat(20_000))).toBe(20_000);

  const [deep] = splitStatements(
    `${'('.repeat(50_000)}SELECT 1 ORDER BY 1${')'.repeat(50_000)}`,
    dialect,
  );
  expect(hasOrderBy(deep)).toBe(true);
});

test.each([
  ['WITH a AS (SELECT replace(b, 1, 2) FROM c FOR UPDATE) SELECT 1', 'SELECT'],
  ['WITH a AS (SELECT 1) DELETE FROM b', 'DELETE'],
  ['(VALUES (1))', 'SELECT'],
  ['create or replace temp view a AS SELECT 1', 'CREATE VIEW'],
  [
    'CREATE PROCEDURE p() BEGIN BEGIN SELECT 1; END; IF 1 THEN SELECT 2; END IF; END;',
    'CREATE PROCEDURE',
  ],
])('%s is one %s', (sql, kind) => {
  expect(splitStatements(sql, 'mysql').map((statement) => statement.kind)).toEqual([kind]);
});

test('a number has one spelling, which keeps its value', () => {
  const property = fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (number) => {
    const text = plainDecimal(number);
    expect(text).toMatch(/^-?(0|[1-9]\d*)(\.\d*[1-9])?$/);
    expect(Number(text) === number).toBe(true);
    expect(plainDecimal(text.includes('.') ? `${text}00` : `${text}.0`)).toBe(text);
  });
  fc.assert(property, { seed: 8, numRuns: 500 });
  expect(shortestFloat(Math.fround(19.9))).toBe(19.9);
});

test.each(DIALECTS)('in %s, nothing is left of a string or a comment', (dialect) => {
  const words = fc.stringMatching(/^[a-z ;"-]{0,12}$/);
  const property = fc.property(words, words, words, (text, block, line) => {
    const sql = `SELECT '${text}''' AS/*${block}*/a -- ${line}`;
    expect(withoutStrings(sql, dialect)).toBe(`SELECT '' AS a `);
  });
  fc.assert(property, { seed: 8, numRuns: 200 });
});

test('a time that a clock shows is read back as a moment at which it shows that', () => {
  const zones = fc.constantFrom('Z', '+05:30', '-08:00', 'America/New_York', 'Australia/Adelaide');
  const dates = fc.date({ min: new Date('1980'), max: new Date('2100'), noInvalidDate: true });
  const property = fc.property(dates, zones, (date, zone) => {
    const clock = wallClock(date, zone);
    expect(wallClock(parseDate(clock, zone), zone)).toBe(clock);
  });
  fc.assert(property, { seed: 8, numRuns: 200 });
  expect(wallClock(new Date('2024-07-01T12:00Z'), 'America/New_York')).toBe('2024-07-01 08:00:00');
});
