import { closingOf, spell, tokenize, type Token } from '../../../../formats/sql/index.js';
import { texts } from '../../connections/texts.js';
import type { Session } from '../../connections/types.js';
import { doubleQuote } from '../common.js';
import type { SchemaObject } from '../types.js';

export const DEFINITIONS =
  '(SELECT * FROM sqlite_master UNION ALL SELECT * FROM sqlite_temp_master)';

// Each takes the table as its parameter `t`, and gives one fact a row.
const FACTS = [
  `SELECT 'column ' || lower(c.name) || ' '
     || iif(upper(c.type) = 'INT' AND c.pk = 0, 'INTEGER', upper(replace(c.type, ' ', '')))
     || iif(c."notnull", ' NOT NULL', '')
     || coalesce(' DEFAULT ' || iif(c.dflt_value GLOB '*[''"]*', c.dflt_value, upper(c.dflt_value)), '')
   FROM t, pragma_table_xinfo(t.name, t.schema) c`,
  `SELECT 'PRIMARY KEY (' || group_concat(lower(name), ', ') || ')'
   FROM (SELECT c.name FROM t, pragma_table_xinfo(t.name, t.schema) c WHERE pk > 0 ORDER BY pk)`,
  `SELECT 'UNIQUE (' || group_concat(lower(c.name), ', ') || ')'
   FROM t, pragma_index_list(t.name, t.schema) i, pragma_index_info(i.name, t.schema) c
   WHERE i.origin = 'u' GROUP BY i.name`,
  `SELECT 'FOREIGN KEY (' || group_concat(lower(k."from"), ', ') || ') REFERENCES ' || lower(k."table")
     || ' (' || group_concat(lower(coalesce(k."to",
          (SELECT name FROM pragma_table_info(k."table", t.schema) WHERE pk = k.seq + 1), '')), ', ')
     || ') ON UPDATE ' || k.on_update || ' ON DELETE ' || k.on_delete
   FROM t, pragma_foreign_key_list(t.name, t.schema) k GROUP BY k.id`,
];

export async function describe(session: Session): Promise<SchemaObject[]> {
  const objects = await texts<[string, string, string]>(
    session,
    `SELECT schema, name, type FROM pragma_table_list
     WHERE name NOT GLOB 'sqlite_*' AND type <> 'shadow'`,
  );
  const described: SchemaObject[] = [];
  for (const [schema, name, type] of objects) {
    const label = (schema === 'main' ? name : `${schema}.${name}`).toLowerCase();
    const facts = await writtenFacts(session, schema, name);
    if (type !== 'view') facts.push(...(await catalogueFacts(session, schema, name)));
    described.push({ schema, name, label, type: type === 'view' ? type : 'table', facts });
  }
  return described;
}

async function catalogueFacts(session: Session, schema: string, name: string): Promise<string[]> {
  const sql = `WITH t (schema, name) AS (SELECT ?, ?) ${FACTS.join(' UNION ALL ')}`;
  return (await texts(session, sql, [schema, name])).flat().filter((fact) => fact !== '');
}

/** SQLite keeps checks, indexes and triggers only as the SQL that made them. */
async function writtenFacts(session: Session, schema: string, name: string): Promise<string[]> {
  const definitions = await texts<[string, string]>(
    session,
    `SELECT type, sql FROM ${doubleQuote(schema)}.sqlite_master
     WHERE tbl_name = ? COLLATE NOCASE AND sql IS NOT NULL AND type <> 'view'`,
    [name],
  );
  return definitions.flatMap(([type, sql]) => {
    const tokens = tokenize(sql, 'sqlite');
    if (type === 'table') return clausesOf(tokens);
    if (type === 'trigger') return spell(tokens);
    const columns = tokens.slice(tokens.findIndex(({ text }) => text === '('));
    const label = tokens[1]?.text === 'UNIQUE' ? 'UNIQUE' : 'INDEX';
    return `${label} ${spell(columns.filter(({ text }) => text !== 'ASC'))}`;
  });
}

function clausesOf(tokens: Token[]): string[] {
  let column = '';
  return tokens.flatMap((token, at) => {
    const { text, depth } = token;
    const previous = tokens[at - 1];
    if (depth === 1 && (previous?.depth === 0 || previous?.text === ',')) column = spell([token]);

    const through = (end: number): string => spell(tokens.slice(at + 1, end + 1));
    if (text === 'CHECK') return `CHECK ${through(closingOf(tokens, at + 1))}`;
    if (depth === 0) return /^(STRICT|WITHOUT|VIRTUAL)$/.test(text) ? text : [];
    if (depth > 1) return [];
    if (text === 'AS') return `${column} AS ${through(closingOf(tokens, at + 1))}`;
    if (text === 'COLLATE' || text === 'CONFLICT') return `${column} ${text} ${through(at + 1)}`;
    return /^(AUTOINCREMENT|DEFERRED|STORED)$/.test(text) ? `${column} ${text}` : [];
  });
}
