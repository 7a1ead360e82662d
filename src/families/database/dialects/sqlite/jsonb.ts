import { succeeds, texts } from '../../connections/texts.js';
import type { Session } from '../../connections/types.js';
import type { Row } from '../../values/cell.js';

/** In hex. The second digit of a JSONB blob tells its type: `b` is an array, and `c` an object. */
const MAY_BE_JSONB = /^.[bc]/;

/** Has SQLite print the blobs that hold its binary JSON, which it has known since version 3.45. */
export async function printJsonb(session: Session, rows: Row[]): Promise<void> {
  const blobs = rows.flatMap((row) =>
    row.filter((cell) => cell?.kind === 'bytes' && MAY_BE_JSONB.test(cell.text)),
  );
  if (blobs.length === 0 || !(await succeeds(session, `SELECT jsonb('1')`))) return;

  const printed = await texts<[string]>(
    session,
    `SELECT iif(json_valid(unhex(value), 8), json(unhex(value)), '') AS printed
     FROM json_each(?) ORDER BY key`,
    [JSON.stringify(blobs.map((blob) => blob?.text))],
  );
  for (const [at, blob] of blobs.entries()) {
    if (blob) blob.printed = printed[at]?.[0] || undefined;
  }
}
