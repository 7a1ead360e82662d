import { succeeds, texts } from '../../connections/texts.js';
import type { Kind } from '../../values/cell.js';
import { isInt64 } from '../../values/numbers.js';
import { doubleQuote, NEVER, qualify, SAVEPOINT, TO_SAVEPOINT } from '../common.js';
import type { Bind, Tables } from '../types.js';

export const KINDS_BY_OID: Record<number, Kind> = {
  16: 'boolean',
  17: 'bytes',
  20: 'decimal',
  21: 'number',
  23: 'number',
  26: 'number',
  114: 'json',
  700: 'number',
  701: 'number',
  1082: 'day',
  1114: 'timestamp',
  1184: 'instant',
  1700: 'decimal',
  3802: 'json',
};

/** For a query in which `n` is the schema. */
export const IS_USER_SCHEMA = `n.nspname NOT IN ('pg_catalog', 'information_schema')
  AND n.nspname NOT LIKE 'pg\\_toast%' AND NOT pg_is_other_temp_schema(n.oid)`;

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

export const postgresTables: Tables = {
  quote: doubleQuote,
  // Every parameter is text, so that no driver converts it.
  placeholder: (position) => `$${position}::text`,
  asText: (field) => `${field}::text`,
  isRoughForJson: ({ kind }) => kind !== 'json',

  async protect(session, work) {
    if (!(await succeeds(session, SAVEPOINT))) return work();
    try {
      const outcome = await work();
      await session.query(`RELEASE ${SAVEPOINT}`);
      return outcome;
    } catch (error) {
      for (const sql of TO_SAVEPOINT) await succeeds(session, sql);
      throw error;
    }
  },

  async columnsOf(session, table) {
    const rows = await texts<[string, string, string, string, string]>(
      session,
      `SELECT a.attname, base.typname, base.oid::text, base.typcategory::text,
         EXISTS (SELECT FROM pg_index i
                 WHERE i.indrelid = a.attrelid AND i.indisprimary AND a.attnum = ANY (i.indkey))
       FROM pg_attribute a
       JOIN pg_type own ON own.oid = a.atttypid
       JOIN pg_type base ON base.oid = coalesce(nullif(own.typbasetype, 0), own.oid)
       WHERE a.attrelid = to_regclass($1::text) AND a.attnum > 0 AND NOT a.attisdropped
       ORDER BY a.attnum`,
      [qualify(table, doubleQuote)],
    );
    return rows.map(([name, type, oid, category, isKey]) => ({
      name,
      type,
      kind: KINDS_BY_OID[Number(oid)] ?? (category === 'A' ? 'json' : 'text'),
      isKey: isKey === 'true',
    }));
  },

  async tableNames(session) {
    const rows = await texts(
      session,
      `SELECT CASE WHEN pg_table_is_visible(c.oid) THEN '' ELSE n.nspname || '.' END || c.relname
       FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
       WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND ${IS_USER_SCHEMA} ORDER BY 1`,
    );
    return rows.flat();
  },

  equals(field, { kind, text }, bind, column) {
    switch (kind) {
      case 'text':
        return equalsText(field, text, bind, column.type);
      case 'number':
      case 'decimal':
        // Through text, a float is the number that it prints as.
        if (column.type.startsWith('float'))
          return `${field}::text::numeric = ${bind(text)}::numeric`;
        return `${field} = ${bind(text)}::${isInt64(text) ? 'bigint' : 'numeric'}`;
      case 'boolean':
        return `${field} = ${bind(text)}::boolean`;
      case 'bytes':
        return `${field} = decode(${bind(text)}, 'hex')`;
      case 'json':
        if (column.kind !== 'json') return `${field}::text ~ '^\\s*[[{]'`;
        return `to_jsonb(${field}) = ${bind(text)}::jsonb`;
      case 'day':
        return `${field} = ${bind(text)}::date`;
      default: {
        const from =
          kind === 'instant' ? `${bind(`${text}Z`)}::timestamptz` : `${bind(text)}::timestamp`;
        return `${field} >= ${from} AND ${field} < ${from} + interval '1 millisecond'`;
      }
    }
  },
};

/** Never casts to the column's type what it might reject, such as an unknown label of an enum. */
function equalsText(field: string, text: string, bind: Bind, type: string): string {
  if (text.includes('\0')) return NEVER;
  if (type === 'uuid') return UUID.test(text) ? `${field} = ${bind(text)}::uuid` : NEVER;

  const wanted = bind(text);
  const printed = `${field} IS NOT NULL AND concat(${field}) COLLATE "C" = ${wanted}`;
  // The first comparison is the one that an index can answer.
  if (type === 'text' || type === 'varchar') return `${field} = ${wanted} AND ${printed}`;
  if (type === 'bpchar') return `(${field}::text COLLATE "C" = ${wanted} OR ${printed})`;
  return printed;
}
