import { describe } from 'vitest';
import { testComparisons } from './comparisons.js';
import { testEffects } from './effects.js';
import { useDatabase } from './fixture.js';
import { testMysql } from './mysql.js';
import { testPatterns } from './patterns.js';
import { testPostgres } from './postgres.js';
import { testQueryCounts } from './query-counts.js';
import { testResults } from './results.js';
import { testRoundTrips } from './round-trips.js';
import { testRows } from './rows.js';
import { testSplitting } from './splitting.js';
import { testSqlite } from './sqlite.js';

const OWN_TESTS = { sqlite: testSqlite, postgres: testPostgres, mysql: testMysql };

/** The tests that every driver has to pass, here and in test/servers. */
export function testDriver(driver, more = undefined) {
  describe(driver.name, () => {
    const db = useDatabase(driver);
    describe('rows', () => testRows(db));
    describe('toReturnRows', () => testResults(db));
    describe('toRunQueries', () => testQueryCounts(db));
    describe('toMatchQueryResult', () => testComparisons(db));
    describe('toMatchQueryResult on writes', () => testEffects(db));
    describe('scripts', () => testSplitting(db));
    describe('round trips', () => testRoundTrips(db));
    describe('patterns', () => testPatterns(db));
    describe('its dialect', () => OWN_TESTS[driver.dialect](db));
    more?.(db);
  });
}
