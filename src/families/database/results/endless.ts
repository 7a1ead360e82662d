import { performance } from 'node:perf_hooks';
import { settings, tooLarge, tooSlow } from '../../../core/index.js';
import { recursionsIn, type Statement } from '../../../formats/sql/index.js';
import { texts } from '../connections/texts.js';
import type { Session } from '../connections/types.js';
import { dialectOf } from '../dialects/dialect.js';

const FIRST_PROBE = 1000;

/**
 * Nothing can interrupt an engine that runs in this thread, so a recursion without an end would
 * hang the test run. Engines make its rows on demand, which allows trying ever longer stretches.
 */
export async function checkRecursions(
  session: Session,
  statement: Statement,
  mostRows: number,
): Promise<void> {
  // With a LIMIT of its own, a statement may rightly take a part of an endless series.
  if (statement.tokens.some(({ text }) => text === 'LIMIT' || text === 'FETCH')) return;
  const deadline = performance.now() + settings().timeout;

  for (const { name, definition } of recursionsIn(statement)) {
    let rows = Math.min(FIRST_PROBE, mostRows + 1);
    while (await yieldsAtLeast(session, definition, name, rows)) {
      if (rows > mostRows) throw tooLarge(`The recursion of ${name}, which may have no end,`);
      if (performance.now() > deadline) throw tooSlow(`The recursion of ${name}`);
      rows = Math.min(rows * 2, mostRows + 1);
    }
  }
}

/** A probe that cannot run alone proves nothing; the statement itself will show any error. */
async function yieldsAtLeast(
  session: Session,
  definition: string,
  name: string,
  rows: number,
): Promise<boolean> {
  // As a subquery, the definition is refused if it would write.
  const sql = `SELECT count(*) FROM (${definition} SELECT 1 FROM ${name} LIMIT ${rows}) AS probe`;
  const answer = await dialectOf(session)
    .protect(session, () => texts(session, sql))
    .catch(() => []);
  return Number(answer[0]?.[0]) === rows;
}
