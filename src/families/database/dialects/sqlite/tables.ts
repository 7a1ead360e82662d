import { texts } from '../../connections/texts.js';
import type { Datum } from '../../values/cell.js';
import { unixTimes } from '../../values/match.js';
import { isInt64 } from '../../values/numbers.js';
import { doubleQuote, NEVER } from '../common.js';
import type { Bind, Tables } from '../types.js';
import { printJsonb } from './jsonb.js';
import { declaredType } from './values.js';

/** The JSON paths of libSQL and of older versions of SQLite cannot name such a key. */
const QUOTE_IN_KEY = /\\"[^"]*":/;

export const sqliteTables: Tables = {
  quote: doubleQuote,
  placeholder: () => '?',
  asText: (field) => `CAST(${field} AS TEXT)`,
  isRoughForJson: ({ holdsBlobs }, json) => holdsBlobs === true || QUOTE_IN_KEY.test(json),
  printBlobs: printJsonb,
  respell: (_session, _column, value) => value,
  retype: (cell, { kind }) => (cell && kind === 'instant' ? { ...cell, isDate: true } : cell),
  protect: (_, work) => work(),

  async columnsOf(session, { schema, name }) {
    const rows = await texts<[string, string, string]>(
      session,
      schema === undefined
        ? 'SELECT name, type, pk FROM pragma_table_xinfo(?)'
        : `SELECT c.name, c.type, c.pk FROM pragma_table_list t, pragma_table_xinfo(t.name, t.schema) c
           WHERE t.name = ? COLLATE NOCASE AND t.schema = ? COLLATE NOCASE`,
      schema === undefined ? [name] : [name, schema],
    );
    return rows.map(([name, type, key]) => ({
      name,
      ...declaredType(type),
      isKey: key !== '0',
    }));
  },

  async surveyForJson(session, table, column) {
    const field = doubleQuote(column.name);
    const blobs = await texts(
      session,
      `SELECT 1 FROM ${table} WHERE typeof(${field}) = 'blob' LIMIT 1`,
    );
    column.holdsBlobs = blobs.length > 0;
  },

  async tableNames(session) {
    const rows = await texts(
      session,
      `SELECT iif(schema = 'main', name, schema || '.' || name) AS label FROM pragma_table_list
       WHERE name NOT GLOB 'sqlite_*' ORDER BY 1`,
    );
    return rows.flat();
  },

  // Affinity converts either side of a comparison, so each one also asks what is really stored.
  equals(field, wanted, bind, column) {
    const { kind, text } = wanted;
    switch (kind) {
      case 'text':
        // The first comparison is the one that an index can answer.
        return `${field} = ${bind(text)} AND ${field} = ${bind(text)} COLLATE BINARY AND typeof(${field}) = 'text'`;
      case 'bytes':
        return `${field} = x'${text}'`;
      case 'json':
        if (QUOTE_IN_KEY.test(text)) return `${field} IS NOT NULL`;
        if (!column.holdsBlobs) return equalsJson(field, text, bind);
        return `typeof(${field}) = 'blob' OR ${equalsJson(field, text, bind)}`;
      case 'instant':
        return equalsInstant(field, text, bind);
      default:
        return equalsNumber(field, wanted, bind);
    }
  },
};

function equalsNumber(field: string, { kind, text }: Datum, bind: Bind): string {
  const digits = kind === 'boolean' ? String(Number(text === 'true')) : text;
  if (digits === 'NaN') return NEVER;
  const number = isInt64(digits) ? `CAST(${bind(digits)} AS INTEGER)` : bind(Number(digits));
  return `${field} = ${number} AND typeof(${field}) IN ('integer', 'real')`;
}

function equalsInstant(field: string, clock: string, bind: Bind): string {
  const date = new Date(`${clock.replace(' ', 'T')}Z`);
  if (Number.isNaN(date.getTime())) return `${field} = ${bind(clock)}`;
  // A Date cuts microseconds off, where SQLite would round them.
  const cut = `iif(${field} GLOB '????-??-?????:??:??.[0-9][0-9][0-9][0-9]*',
    substr(${field}, 1, 23) || ltrim(substr(${field}, 24), '0123456789'), ${field})`;
  return `CASE typeof(${field})
    WHEN 'text' THEN ${field} GLOB '????-??-??*'
      AND strftime('%Y-%m-%dT%H:%M:%fZ', ${cut}) = ${bind(date.toISOString())}
    ELSE ${field} IN (${unixTimes(date)
      .map((time) => bind(time))
      .join()}) END`;
}

/** As many nodes, and each wanted node at its path: key order and spelling do not count. */
function equalsJson(field: string, json: string, bind: Bind): string {
  return `CASE WHEN typeof(${field}) = 'text' AND json_valid(${field}) THEN
    NOT EXISTS (
      SELECT 1 FROM json_tree(${bind(json)}) AS node
      WHERE replace(json_type(${field}, node.fullkey), 'real', 'integer')
          IS NOT replace(node.type, 'real', 'integer')
        OR node.atom IS NOT NULL AND node.atom IS NOT json_extract(${field}, node.fullkey))
    AND (SELECT count(*) FROM json_tree(${field})) = (SELECT count(*) FROM json_tree(${bind(json)}))
  END`;
}
