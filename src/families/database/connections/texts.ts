import type { Params, Session } from './types.js';

/** The rows of a query on the catalogue, with `''` for NULL. */
export async function texts<Texts extends string[]>(
  session: Session,
  sql: string,
  params?: Params,
): Promise<Texts[]> {
  const { rows } = await session.query(sql, params);
  return rows.map((row) => row.map((cell) => cell?.text ?? '') as Texts);
}

/** Whether the database accepts a statement that does no harm when it is refused. */
export function succeeds(session: Session, sql: string): Promise<boolean> {
  return session.query(sql).then(
    () => true,
    () => false,
  );
}
