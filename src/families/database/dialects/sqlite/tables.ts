import { texts } from '../../connections/texts.js';
import type { Datum, Kind } from '../../values/cell.js';
import { isInt64 } from '../../values/numbers.js';
import { doubleQuote, NEVER } from '../common.js';
import type { Bind, Tables } from '../types.js';

const KINDS_BY_TYPE: [RegExp, Kind][] = [
  [/bigint|int8|numeric|decimal/i, 'decimal'],
  [/int|real|floa|doub|bool/i, 'number'],
  [/char|clob|text/i, 'text'],
  [/date|timestamp/i, 'instant'],
];

export function declaredKind(type: string): Kind | undefined {
  return KINDS_BY_TYPE.find(([pattern]) => pattern.test(type))?.[1];
}

export const sqliteTables: Tables = {
  quote: doubleQuote,
  placeholder: () => '?',
  asText: (field) => `CAST(${field} AS TEXT)`,
  isRoughForJson: () => false,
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
      type: type.toLowerCase(),
      kind: declaredKind(type),
      isKey: key !== '0',
    }));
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
  equals(field, wanted, bind) {
    const { kind, text } = wanted;
    switch (kind) {
      case 'text':
        // The first comparison is the one that an index can answer.
        return `${field} = ${bind(text)} AND ${field} = ${bind(text)} COLLATE BINARY AND typeof(${field}) = 'text'`;
      case 'bytes':
        return `${field} = x'${text}'`;
      case 'json':
        return equalsJson(field, text, bind);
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
  return `CASE typeof(${field})
    WHEN 'text' THEN ${field} GLOB '????-??-??*'
      AND strftime('%Y-%m-%dT%H:%M:%fZ', ${field}) = ${bind(date.toISOString())}
    ELSE ${field} IN (${bind(date.getTime())}, ${bind(date.getTime() / 1000)}) END`;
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
