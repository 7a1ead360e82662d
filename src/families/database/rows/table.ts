import { didYouMean, joinSome, show, UsageError } from '../../../core/index.js';
import type { Session } from '../connections/types.js';
import { qualify } from '../dialects/common.js';
import { dialectOf } from '../dialects/dialect.js';
import type { Column, TableName } from '../dialects/types.js';

export interface Table {
  session: Session;
  /** As the user wrote it. */
  label: string;
  sql: string;
  columns: Column[];
}

export async function findTable(session: Session, label: string): Promise<Table> {
  const dialect = dialectOf(session);
  for (const name of readingsOf(label, session.schema)) {
    const columns = await dialect.columnsOf(session, name);
    if (columns.length > 0) return { session, label, columns, sql: qualify(name, dialect.quote) };
  }
  const names = await dialect.tableNames(session);
  const known = names.length > 0 ? `The tables are: ${joinSome(names, 20)}.` : 'It has no tables.';
  throw new UsageError(
    `The database has no table ${show(label)}. ${didYouMean(label, names) ?? known}`,
  );
}

/** A dot may be part of the name, or stand between a schema and the name. */
function readingsOf(label: string, schema: string | undefined): TableName[] {
  const qualified = [...label.matchAll(/(?<=.)\.(?=.)/g)].map(({ index }) => ({
    schema: label.slice(0, index),
    name: label.slice(index + 1),
  }));
  const inSchema = schema === undefined ? [] : [{ schema, name: label }];
  return label.includes('\0') ? [] : [...inSchema, { name: label }, ...qualified];
}

/** Asking the catalogue first matters on SQLite, which may read an unknown name as a string. */
export function findColumn({ session, label, columns }: Table, name: string): Column {
  const ignoresCase = session.dialect !== 'postgres';
  const column =
    columns.find((known) => known.name === name) ??
    columns.find((known) => ignoresCase && known.name.toLowerCase() === name.toLowerCase());
  if (column) return column;

  const names = columns.map((known) => known.name);
  const advice = didYouMean(name, names) ?? `Its columns are: ${joinSome(names, 30)}.`;
  throw new UsageError(`The table ${show(label)} has no column ${show(name)}. ${advice}`);
}

/** The column, in a query that calls the table `found`. */
export function fieldOf({ session }: Table, { name }: Column): string {
  return `found.${dialectOf(session).quote(name)}`;
}
