import { settings, show } from '../../../core/index.js';
import { succeeds, texts } from '../../connections/texts.js';
import type { Session } from '../../connections/types.js';
import { tokensOf } from '../../sql/statements.js';
import { nameOf, namesIn, type Token } from '../../sql/tokens.js';
import { cannotUndo, SAVEPOINT, TO_SAVEPOINT, undoing } from '../common.js';
import type { Sandbox } from '../types.js';
import { assigns, reachOf, writesIn } from './reach.js';
import { backtick } from './tables.js';

interface Table {
  name: string;
  engine: string;
  isSequence: boolean;
  isTransactional: boolean;
  counter?: { column: string; next: string };
}

export const mysqlSandbox: Sandbox = {
  allowed: /^(SELECT|INSERT|REPLACE|UPDATE|DELETE)$/,

  async describe(session) {
    const tables = await listTables(session);
    return tables.map(({ name }) => ({ name, label: name, type: 'table', facts: [] }));
  },

  run(session, { sql }, params, mostRows) {
    const seconds = Math.min(settings().timeout / 1000, 31_536_000);
    const limits = `max_statement_time = ${seconds}, sql_select_limit = ${mostRows}`;
    // Only MariaDB has these limits, and only MariaDB reads this kind of comment.
    return session.query(`/*M! SET STATEMENT ${limits} FOR */ ${sql}`, params);
  },

  async isolate(session, script, work) {
    const reach = await reachOf(session, tokensOf(script));
    const names = namesIn(reach);
    const tables = (await listTables(session)).filter(({ name }) => names.has(name.toUpperCase()));
    checkTokens(reach);
    checkTables(tables, reach);
    if (writesIn(reach).size > 0) await checkOneDatabase(session, reach);

    if (await isInTransaction(session)) {
      checkCounters(tables, reach);
      await session.query(SAVEPOINT);
      return undoing(session, TO_SAVEPOINT, work);
    }
    await session.query('START TRANSACTION');
    return undoing(session, ['ROLLBACK'], work).finally(() => resetCounters(session, tables));
  },
};

/** Outside a transaction, a savepoint is gone as soon as it is made. */
async function isInTransaction(session: Session): Promise<boolean> {
  await session.query(SAVEPOINT);
  return succeeds(session, `RELEASE ${SAVEPOINT}`);
}

async function listTables(session: Session): Promise<Table[]> {
  const rows = await texts<[string, string, string, string, string, string]>(
    session,
    `SELECT t.table_name, t.engine, t.table_type, e.transactions, t.auto_increment, c.column_name
     FROM information_schema.tables t
     JOIN information_schema.engines e ON e.engine = t.engine
     LEFT JOIN information_schema.columns c ON c.table_schema = DATABASE()
       AND c.table_name = t.table_name AND c.extra LIKE '%auto_increment%'
     WHERE t.table_schema = DATABASE()`,
  );
  return rows.map(([name, engine, type, transactions, next, column]) => ({
    name,
    engine,
    isSequence: type === 'SEQUENCE',
    isTransactional: transactions === 'YES',
    counter: next === '' ? undefined : { column, next },
  }));
}

function checkTokens(reach: Token[]): void {
  if (reach.some(({ type }) => type === 'hidden')) {
    throw cannotUndo('the server would execute what is in its /*! … */ comment.');
  }
  const setsVariable = (_: Token, at: number): boolean =>
    reach[at]?.text === '@' && reach[at + 2]?.text === ':=';
  if (reach.some(setsVariable)) throw cannotUndo('it sets a variable of the session.');
}

function checkTables(tables: Table[], reach: Token[]): void {
  const sequence = tables.find(({ isSequence }) => isSequence);
  if (sequence) throw cannotUndo(`it uses the sequence ${show(sequence.name)}.`);

  const unsafe = tables.find(({ isTransactional }) => !isTransactional);
  if (unsafe && writesIn(reach).size > 0) {
    throw cannotUndo(`the ${unsafe.engine} table ${show(unsafe.name)} has no transactions.`);
  }
}

async function checkOneDatabase(session: Session, reach: Token[]): Promise<void> {
  const qualifiers = new Set(reach.filter((_, at) => reach[at + 1]?.text === '.').map(nameOf));
  if (qualifiers.size === 0) return;
  const others = await texts(
    session,
    'SELECT schema_name FROM information_schema.schemata WHERE NOT schema_name <=> DATABASE()',
  );
  const other = others.flat().find((name) => qualifiers.has(name.toUpperCase()));
  if (other !== undefined) throw cannotUndo(`it reaches into the database ${show(other)}.`);
}

/** Only `ALTER TABLE` puts a counter back, and that would commit the user's transaction. */
function checkCounters(tables: Table[], reach: Token[]): void {
  const writes = writesIn(reach);
  const inserts = writes.has('INSERT') || writes.has('REPLACE');
  const moved = tables.find(
    ({ counter }) => counter && (inserts || assigns(reach, counter.column)),
  );
  if (!moved) return;
  throw cannotUndo(
    `it may move the AUTO_INCREMENT counter of ${show(moved.name)}.\n` +
      'That cannot be put back inside a transaction, so run the assertion outside yours.',
  );
}

async function resetCounters(session: Session, before: Table[]): Promise<void> {
  const counted = before.filter(({ counter }) => counter);
  const after = counted.length > 0 ? await listTables(session) : [];
  for (const { name, counter } of counted) {
    if (after.find((table) => table.name === name)?.counter?.next === counter?.next) continue;
    const wait = `/*M! WAIT ${Math.min(Math.ceil(settings().timeout / 1000), 3600)} */`;
    await session.query(`ALTER TABLE ${backtick(name)} ${wait} AUTO_INCREMENT = ${counter?.next}`);
  }
}
