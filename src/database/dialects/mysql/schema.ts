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
