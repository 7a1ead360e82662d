import { settings } from '../../../../core/index.js';
import { isQuery, namesIn, tokensOf } from '../../../../formats/sql/index.js';
import { succeeds, texts } from '../../connections/texts.js';
import type { Session } from '../../connections/types.js';
import { SAVEPOINT, TO_SAVEPOINT, undoing } from '../common.js';
import type { Sandbox } from '../types.js';
import { checkCounters, checkNotTemporary, checkUndoable } from './guards.js';
import { reachOf } from './reach.js';
import { listTables, type Table } from './schema.js';
import { backtick } from './tables.js';

const SECONDS_IN_A_YEAR = 31_536_000;

/** The time that every statement of a comparison sees. */
const clocks = new WeakMap<Session, string>();

export const mysqlSandbox: Sandbox = {
  allowed: /^(SELECT|INSERT|REPLACE|UPDATE|DELETE)$/,

  async describe(session) {
    const tables = await listTables(session);
    return tables.map(({ name }) => ({ name, label: name, type: 'table', facts: [] }));
  },

  async together(session, work) {
    clocks.set(session, (await texts(session, 'SELECT @@timestamp')).join());
    return work();
  },

  run(session, { sql }, params, mostRows) {
    const limits = [`max_statement_time = ${timeoutInSeconds()}`, `sql_select_limit = ${mostRows}`];
    if (clocks.has(session)) limits.push(`timestamp = ${clocks.get(session)}`);
    // Only MariaDB has SET STATEMENT, and only MariaDB reads this kind of comment.
    return session.query(`/*M! SET STATEMENT ${limits.join(', ')} FOR */ ${sql}`, params);
  },

  async isolate(session, script, work) {
    const reach = await reachOf(session, tokensOf(script));
    const names = namesIn(reach);
    const tables = (await listTables(session)).filter(({ name }) => names.has(name.toUpperCase()));
    await checkUndoable(session, tables, reach);
    for (const statement of script) {
      if (!isQuery(statement)) await checkNotTemporary(session, statement);
    }

    if (await isInTransaction(session)) {
      checkCounters(tables, reach);
      await session.query(SAVEPOINT);
      return undoing(session, TO_SAVEPOINT, work);
    }
    await session.query('START TRANSACTION');
    return undoing(session, ['ROLLBACK'], work).finally(() => resetCounters(session, tables));
  },
};

function timeoutInSeconds(): number {
  return Math.min(settings().timeout / 1000, SECONDS_IN_A_YEAR);
}

/** Outside a transaction, a savepoint is gone as soon as it is made. */
async function isInTransaction(session: Session): Promise<boolean> {
  await session.query(SAVEPOINT);
  return succeeds(session, `RELEASE ${SAVEPOINT}`);
}

async function resetCounters(session: Session, before: Table[]): Promise<void> {
  const counted = before.filter(({ counter }) => counter);
  const after = counted.length > 0 ? await listTables(session) : [];
  for (const { name, counter } of counted) {
    if (after.find((table) => table.name === name)?.counter?.next === counter?.next) continue;
    const wait = `/*M! WAIT ${Math.ceil(timeoutInSeconds())} */`;
    await session.query(`ALTER TABLE ${backtick(name)} ${wait} AUTO_INCREMENT = ${counter?.next}`);
  }
}
