import { texts } from '../../connections/texts.js';
import type { Session } from '../../connections/types.js';

export interface Table {
  name: string;
  engine: string;
  isSequence: boolean;
  isTransactional: boolean;
  counter?: { column: string; next: string };
}

export async function listTables(session: Session): Promise<Table[]> {
  // Asked apart: in a join, the server would open the tables of every database.
  const counterColumns = await texts<[string, string]>(
    session,
    `SELECT table_name, column_name FROM information_schema.columns
     WHERE table_schema = DATABASE() AND extra LIKE '%auto_increment%'`,
  );
  const rows = await texts<[string, string, string, string, string]>(
    session,
    `SELECT t.table_name, t.engine, t.table_type, e.transactions, t.auto_increment
     FROM information_schema.tables t JOIN information_schema.engines e ON e.engine = t.engine
     WHERE t.table_schema = DATABASE()`,
  );
  const columns = new Map(counterColumns);
  return rows.map(([name, engine, type, transactions, next]) => ({
    name,
    engine,
    isSequence: type === 'SEQUENCE',
    isTransactional: transactions === 'YES',
    counter: next === '' ? undefined : { column: columns.get(name) ?? '', next },
  }));
}
