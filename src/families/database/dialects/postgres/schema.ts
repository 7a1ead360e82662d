import { texts } from '../../connections/texts.js';
import type { Session } from '../../connections/types.js';
import type { SchemaObject } from '../types.js';
import { IS_USER_SCHEMA } from './tables.js';

// The names of constraints and indexes are left out: they change nothing that a table does.
const RELATION_FACTS = `
  SELECT concat('column ', a.attname, ' ', format_type(a.atttypid, a.atttypmod),
    CASE WHEN a.attnotnull THEN ' NOT NULL' END,
    CASE a.attidentity WHEN 'a' THEN ' ALWAYS AS IDENTITY' WHEN 'd' THEN ' AS IDENTITY' END,
    CASE a.attgenerated WHEN '' THEN ' DEFAULT ' ELSE ' AS ' END || pg_get_expr(d.adbin, d.adrelid),
    ' COLLATE ' || nullif(nullif(a.attcollation, 0), 100)::regcollation)
  FROM pg_attribute a LEFT JOIN pg_attrdef d ON (d.adrelid, d.adnum) = (a.attrelid, a.attnum)
  WHERE a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped AND c.relkind IN ('r', 'p', 'c')
  UNION ALL
  SELECT pg_get_constraintdef(oid) FROM pg_constraint WHERE conrelid = c.oid AND contype <> 'n'
  UNION ALL
  SELECT CASE WHEN i.indisunique THEN 'UNIQUE' ELSE 'INDEX' END
    || replace(substring(pg_get_indexdef(i.indexrelid) FROM ' USING .*'), ' USING btree', '')
  FROM pg_index i WHERE i.indrelid = c.oid
    AND NOT EXISTS (SELECT FROM pg_constraint WHERE conindid = i.indexrelid AND conrelid = c.oid)
  UNION ALL
  SELECT pg_get_triggerdef(oid) || CASE tgenabled WHEN 'D' THEN ' (disabled)' ELSE '' END
  FROM pg_trigger WHERE tgrelid = c.oid AND NOT tgisinternal
  UNION ALL
  SELECT format('START %s INCREMENT %s MINVALUE %s MAXVALUE %s CYCLE %s',
    seqstart, seqincrement, seqmin, seqmax, seqcycle) FROM pg_sequence WHERE seqrelid = c.oid
  UNION ALL
  SELECT 'ROW LEVEL SECURITY' WHERE c.relrowsecurity`;

const OBJECTS = `
  SELECT n.nspname, c.relname::text,
    CASE c.relkind WHEN 'S' THEN 'sequence' WHEN 'c' THEN 'type' WHEN 'v' THEN 'view'
      WHEN 'm' THEN 'view' ELSE 'table' END,
    ARRAY(${RELATION_FACTS})
  FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
  WHERE c.relkind IN ('r', 'p', 'v', 'm', 'S', 'c') AND ${IS_USER_SCHEMA}
  UNION ALL
  SELECT n.nspname, format('%s(%s)', p.proname, pg_get_function_arguments(p.oid)), 'function',
    ARRAY[regexp_replace(pg_get_functiondef(p.oid), '\\s+', ' ', 'g')]
  FROM pg_proc p JOIN pg_namespace n ON n.oid = p.pronamespace
  WHERE p.prokind IN ('f', 'p') AND ${IS_USER_SCHEMA}
  UNION ALL
  SELECT n.nspname, t.typname, 'type',
    ARRAY[(SELECT string_agg(quote_literal(enumlabel), ', ' ORDER BY enumsortorder)
           FROM pg_enum WHERE enumtypid = t.oid)]
  FROM pg_type t JOIN pg_namespace n ON n.oid = t.typnamespace
  WHERE t.typtype IN ('e', 'r') AND ${IS_USER_SCHEMA}
  UNION ALL
  SELECT 'public', n.nspname, 'schema', '{}' FROM pg_namespace n
  WHERE ${IS_USER_SCHEMA} AND n.oid <> pg_my_temp_schema()`;

export async function describe(session: Session): Promise<SchemaObject[]> {
  const rows = await texts<[string, string, string, string]>(
    session,
    `SELECT schema, name, type, to_json(facts)::text AS facts
     FROM (${OBJECTS}) AS objects (schema, name, type, facts)`,
  );
  return rows.map(([schema, name, type, facts]) => ({
    schema,
    name,
    type,
    label: schema === 'public' ? name : `${schema}.${name}`,
    facts: (JSON.parse(facts) as unknown[]).map(String),
  }));
}
