import { SubjectError } from '../../../core/index.js';
import type { Session } from '../connections/types.js';
import type { TableName } from './types.js';

export const SAVEPOINT = 'SAVEPOINT expect_assertive';
export const TO_SAVEPOINT = [`ROLLBACK TO ${SAVEPOINT}`, `RELEASE ${SAVEPOINT}`];
export const NEVER = '1 = 0';

export function doubleQuote(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function qualify({ schema, name }: TableName, quote: (name: string) => string): string {
  return schema === undefined ? quote(name) : `${quote(schema)}.${quote(name)}`;
}

/** Runs `work`, then the statements that undo it, whatever happened. */
export async function undoing<Outcome>(
  session: Session,
  undo: readonly string[],
  work: () => Promise<Outcome>,
): Promise<Outcome> {
  const runUndo = async (): Promise<void> => {
    for (const sql of undo) await session.query(sql);
  };
  const outcome = await work().catch(async (error: unknown) => {
    // Some errors end the transaction themselves, and the first error is the one to tell.
    await runUndo().catch(() => undefined);
    throw error;
  });
  await runUndo();
  return outcome;
}

export function cannotUndo(cause: string): SubjectError {
  return new SubjectError(`It was not run, as it could not be rolled back: ${cause}`);
}
