import { show } from '../../../../core/index.js';
import { isQuery, tokenize, tokensOf, type Token } from '../../../../formats/sql/index.js';
import { succeeds, texts } from '../../connections/texts.js';
import type { Session } from '../../connections/types.js';
import { cannotUndo, SAVEPOINT, TO_SAVEPOINT, undoing } from '../common.js';
import type { Sandbox } from '../types.js';
import { DEFINITIONS, describe } from './schema.js';

export const sqliteSandbox: Sandbox = {
  allowed: /^(SELECT|INSERT|REPLACE|UPDATE|DELETE|(CREATE|ALTER|DROP) (TABLE|VIEW|INDEX|TRIGGER))$/,
  describe,
  run: (session, { sql }, params, mostRows) => session.query(sql, params, mostRows),

  async isolate(session, script, work) {
    // A query cannot write here, so it needs no transaction.
    if (script.every(isQuery)) return work();
    if (rollsBack(tokensOf(script))) throw cannotUndo('its ROLLBACK would end the transaction.');
    await checkJournal(session);
    if (await succeeds(session, 'BEGIN')) return undoing(session, ['ROLLBACK'], work);

    await checkNothingRollsBack(session);
    await session.query(SAVEPOINT);
    return undoing(session, TO_SAVEPOINT, work);
  },
};

/** `OR ROLLBACK`, `ON CONFLICT ROLLBACK` and `RAISE(ROLLBACK, …)` pass every savepoint by. */
function rollsBack(tokens: Token[]): boolean {
  return tokens.some(({ text }) => text === 'ROLLBACK');
}

async function checkJournal(session: Session): Promise<void> {
  const modes = await texts(session, 'SELECT journal_mode FROM pragma_journal_mode');
  if (modes.flat().includes('off')) throw cannotUndo('journal_mode is OFF.');
}

async function checkNothingRollsBack(session: Session): Promise<void> {
  const definitions = await texts<[string, string]>(
    session,
    `SELECT name, sql FROM ${DEFINITIONS}`,
  );
  const [name] = definitions.find(([, sql]) => rollsBack(tokenize(sql, 'sqlite'))) ?? [];
  if (name === undefined) return;
  throw cannotUndo(
    `the ROLLBACK in the definition of ${show(name)} could end your open transaction.\n` +
      'Run the assertion outside a transaction.',
  );
}
