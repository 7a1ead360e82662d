import { settings } from '../../../../core/index.js';
import { isQuery } from '../../../../formats/sql/index.js';
import { succeeds, texts } from '../../connections/texts.js';
import type { Session } from '../../connections/types.js';
import { SAVEPOINT, TO_SAVEPOINT, undoing } from '../common.js';
import type { Sandbox } from '../types.js';
import { describe } from './schema.js';
import { IS_USER_SCHEMA } from './tables.js';

const LONGEST_TIMEOUT = 2 ** 31 - 1;

export const postgresSandbox: Sandbox = {
  allowed:
    /^(SELECT( INTO)?|INSERT|UPDATE|DELETE|MERGE|TRUNCATE|DO|CALL|(CREATE|ALTER|DROP) (TABLE|VIEW|INDEX|TRIGGER|FUNCTION|PROCEDURE|TYPE|SEQUENCE|SCHEMA))$/,
  describe,
  // In one transaction, `now()` is the same for both sides.
  together: rolledBack,

  isolate: (session, script, work) =>
    rolledBack(session, async () => {
      const timeout = Math.min(Math.ceil(settings().timeout), LONGEST_TIMEOUT);
      // PGlite has no clock that could interrupt a statement.
      if (!session.isEmbedded) await session.query(`SET LOCAL statement_timeout = ${timeout}`);
      if (script.every(isQuery)) await session.query('SET LOCAL transaction_read_only = on');
      else await forkSequences(session);
      return work();
    }),

  async run(session, statement, params, mostRows) {
    if (!isQuery(statement)) return session.query(statement.sql, params);
    await session.query(`DECLARE expect_assertive NO SCROLL CURSOR FOR ${statement.sql}`, params);
    const result = await session.query(`FETCH ${mostRows} FROM expect_assertive`);
    await session.query('CLOSE expect_assertive');
    return result;
  },
};

async function rolledBack<Outcome>(
  session: Session,
  work: () => Promise<Outcome>,
): Promise<Outcome> {
  if (await succeeds(session, SAVEPOINT)) return undoing(session, TO_SAVEPOINT, work);
  await session.query('BEGIN');
  return undoing(session, ['ROLLBACK'], work);
}

/**
 * `nextval` is never rolled back, but `ALTER SEQUENCE` is: it moves the sequence to new storage,
 * which the rollback drops together with every value that was drawn from it.
 */
async function forkSequences(session: Session): Promise<void> {
  const statements = await texts(
    session,
    `SELECT format('ALTER SEQUENCE %s INCREMENT BY %s', s.seqrelid::regclass, s.seqincrement)
     FROM pg_sequence s
     JOIN pg_class c ON c.oid = s.seqrelid JOIN pg_namespace n ON n.oid = c.relnamespace
     WHERE ${IS_USER_SCHEMA} AND has_schema_privilege(n.oid, 'USAGE') ORDER BY c.oid`,
  );
  for (const sql of statements.flat()) await session.query(sql);
}
