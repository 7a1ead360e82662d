import { texts } from '../../connections/texts.js';
import { isTemporal } from '../../values/cell.js';
import { isInt64 } from '../../values/numbers.js';
import { doubleQuote, NEVER, qualify } from '../common.js';
import type { Bind, Column, Tables } from '../types.js';
import { protect } from './protect.js';
import { respell, UUID } from './respell.js';
import { describeTypes, readPrinted } from './types.js';

/** For a query in which `n` is the schema. */
export const IS_USER_SCHEMA = `n.nspname NOT IN ('pg_catalog', 'information_schema')
  AND n.nspname NOT LIKE 'pg\\_toast%' AND NOT pg_is_other_temp_schema(n.oid)`;

export const postgresTables: Tables = {
  quote: doubleQuote,
  // Every parameter is text, so that no driver converts it.
  placeholder: (position) => `$${position}::text`,
  asText: (field) => `${field}::text`,
  isRoughForJson,
  protect,
  respell,

  retype(cell, column) {
    const isUnparsed = cell?.kind === 'text' && column.kind !== 'text';
    // A string in a JSON column is one already.
    if (!isUnparsed || (column.kind === 'json' && !column.element)) return cell;
    return readPrinted(cell.text, column);
  },

  async columnsOf(session, table) {
    const rows = await texts<[string, string, string, string]>(
      session,
      `SELECT a.attname, a.atttypid::text AS type, a.atttypmod::text AS modifier,
         EXISTS (SELECT FROM pg_index i
                 WHERE i.indrelid = a.attrelid AND i.indisprimary AND a.attnum = ANY (i.indkey))
       FROM pg_attribute a
       WHERE a.attrelid = to_regclass($1::text) AND a.attnum > 0 AND NOT a.attisdropped
       ORDER BY a.attnum`,
      [qualify(table, doubleQuote)],
    );
    const types = await describeTypes(
      rows.map(([, oid]) => Number(oid)),
      (sql, params) => texts(session, sql, params),
    );
    return rows.map(([name, , modifier, isKey], at) => ({
      ...types[at]!,
      name,
      precision: modifier === '-1' ? undefined : Number(modifier),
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

  equals(field, { kind, text, items }, bind, column) {
    switch (kind) {
      case 'text':
        return equalsText(field, text, bind, column.type);
      case 'number':
      case 'decimal':
        // Through text, a float is the number that it prints as.
        if (column.type.startsWith('float')) {
          return `${field}::text::numeric = ${bind(text)}::numeric`;
        }
        return `${field} = ${bind(text)}::${isInt64(text) ? 'bigint' : 'numeric'}`;
      case 'boolean':
        return `${field} = ${bind(text)}::boolean`;
      case 'bytes':
        return `${field} = decode(${bind(text)}, 'hex')`;
      case 'json':
        if (!isRoughForJson(column)) return `to_jsonb(${field}) = ${bind(text)}::jsonb`;
        if (items) return `coalesce(array_length(${field}, 1), 0) = ${items.length}`;
        return column.kind === 'bytes' ? `${field} IS NOT NULL` : `${field}::text ~ '^\\s*[[{]'`;
      case 'day':
        return `${field} = ${bind(text)}::date`;
      default: {
        const type = kind === 'instant' ? 'timestamptz' : 'timestamp';
        if (text.endsWith('infinity')) return `${field} = ${bind(text)}::${type}`;
        // The cast rounds as the column did.
        const from = `${bind(`${text}Z`)}::${type}(${Math.min(column.precision ?? 3, 3)})`;
        return `${field} >= ${from} AND ${field} < ${from} + interval '1 millisecond'`;
      }
    }
  },
};

/** In JSON, an array's dates and bytes have other spellings. */
function isRoughForJson({ kind, element }: Column): boolean {
  return kind !== 'json' || isTemporal(element?.kind) || element?.kind === 'bytes';
}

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
