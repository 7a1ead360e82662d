import { isObject, settings, tooDeep, tooLarge, tooSlow } from '../../../core/index.js';
import type { Statement } from '../../../formats/sql/index.js';
import type { Params, Result, Session } from '../connections/types.js';
import { dialectOf } from '../dialects/dialect.js';
import { checkRecursions } from './endless.js';

/** What a row counts for against `maxBodyBytes`, so that the limit can be given to the database. */
const BYTES_PER_ROW = 64;
const POSTGRES_CANCELLED = '57014';
const MARIADB_TIMED_OUT = 1969;

export function mostRows(): number {
  return Math.min(Math.floor(settings().maxBodyBytes / BYTES_PER_ROW), 2 ** 31 - 2);
}

/** Runs a statement within the limits of time and size. Call it inside the dialect's `isolate`. */
export async function runStatement(
  session: Session,
  statement: Statement,
  params: Params = [],
  what = 'The result',
): Promise<Result> {
  if (statement.tokens.some(({ depth }) => depth > settings().maxDepth)) throw tooDeep('The SQL');
  if (session.isEmbedded) await checkRecursions(session, statement, mostRows());
  const result = await dialectOf(session)
    .run(session, statement, params, mostRows() + 1)
    .catch((error: unknown) => {
      throw isTimeout(error) ? tooSlow('The statement') : error;
    });
  if (result.rows.length <= mostRows()) return result;
  throw tooLarge(`${what}, at ${BYTES_PER_ROW} bytes a row,`);
}

function isTimeout(error: unknown): boolean {
  const cause = isObject(error) && error.cause;
  return (
    isObject(cause) && (cause.code === POSTGRES_CANCELLED || cause.errno === MARIADB_TIMED_OUT)
  );
}
