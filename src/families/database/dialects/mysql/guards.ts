import { show } from '../../../../core/index.js';
import { nameOf, type Statement, type Token } from '../../../../formats/sql/index.js';
import { texts } from '../../connections/texts.js';
import type { Session } from '../../connections/types.js';
import { cannotUndo } from '../common.js';
import { assigns, writesIn } from './reach.js';
import type { Table } from './schema.js';

/** `tables` are those that `reach` names. */
export async function checkUndoable(
  session: Session,
  tables: Table[],
  reach: Token[],
): Promise<void> {
  checkTokens(reach);
  checkTables(tables, reach);
  if (writesIn(reach).size > 0) await checkOneDatabase(session, reach);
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
export function checkCounters(tables: Table[], reach: Token[]): void {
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

/** The catalogue does not list temporary tables, so a write to one would go unseen. */
export async function checkNotTemporary(
  session: Session,
  { sql, tokens }: Statement,
): Promise<void> {
  const opensTable = (at: number): boolean =>
    /^(INSERT|REPLACE|IGNORE|INTO|UPDATE|FROM|JOIN|\.)$/.test(tokens[at - 1]?.text ?? '');
  const written = tokens
    .filter((token, at) => nameOf(token) !== undefined && opensTable(at))
    .map(({ start, end }) => sql.slice(start, end));

  for (const name of new Set(written)) {
    const [created] = await texts(session, `SHOW CREATE TABLE ${name}`).catch(() => []);
    if (created?.[1]?.startsWith('CREATE TEMPORARY')) {
      throw cannotUndo(`${name} is a temporary table.`);
    }
  }
}
