import { isObject } from '../../../../core/index.js';
import { texts } from '../../connections/texts.js';
import { toCell, type Kind } from '../../values/cell.js';
import { NEVER, qualify } from '../common.js';
import type { Bind, Tables } from '../types.js';
import { labelsOf, respell } from './respell.js';

const KINDS_BY_TYPE: [RegExp, Kind][] = [
  [/^(bigint|decimal)/, 'decimal'],
  [/^((tiny|small|medium)?int|float|double|bit|year)/, 'number'],
  [/^(datetime|timestamp)/, 'timestamp'],
  [/^date/, 'day'],
  [/^\w*(blob|binary)/, 'bytes'],
  [/^json/, 'json'],
];

const NO_SUCH_TABLE =
  /doesn't exist|Unknown database|Incorrect (table|database) name|command denied/;

export function backtick(name: string): string {
  return `\`${name.replaceAll('`', '``')}\``;
}

export const mysqlTables: Tables = {
  quote: backtick,
  placeholder: () => '?',
  asText: (field) => `CONVERT(${field} USING utf8mb4)`,
  isRoughForJson: () => true,
  protect: (_, work) => work(),
  respell,
  retype: (cell, { kind }) =>
    cell?.kind === 'text' && kind !== 'json' ? toCell(cell.text, kind) : cell,

  // Not `information_schema`, which leaves temporary tables out.
  async columnsOf(session, table) {
    const sql = `SHOW COLUMNS FROM ${qualify(table, backtick)}`;
    const rows = await texts<[string, string, string, string]>(session, sql).catch(
      (error: unknown) => {
        if (isObject(error) && NO_SUCH_TABLE.test(String(error.message))) return [];
        throw error;
      },
    );
    return rows.map(([name, type, , key]) => ({
      name,
      type,
      kind: KINDS_BY_TYPE.find(([pattern]) => pattern.test(type))?.[1] ?? 'text',
      labels: labelsOf(type),
      precision: Number(/^\w+\((\d)\)/.exec(type)?.[1] ?? 0),
      isKey: key === 'PRI',
    }));
  },

  tableNames: async (session) => (await texts(session, 'SHOW TABLES')).flat(),

  equals(field, { kind, text }, bind, column) {
    switch (kind) {
      case 'text':
        return equalsText(field, text, bind);
      case 'bytes':
        return `${field} = UNHEX(${bind(text)})`;
      case 'json':
        if (column.kind === 'bytes') return `${field} IS NOT NULL`;
        // JSON_CONTAINS takes [1, 2] for [2, 1] and decodes no escapes, so it only narrows down.
        return `CASE WHEN JSON_VALID(${field}) THEN INSTR(${field}, CHAR(92)) > 0
          OR JSON_CONTAINS(${field}, ${bind(text)}) AND JSON_CONTAINS(${bind(text)}, ${field}) END`;
      case 'day':
        return `${field} = CAST(${bind(text)} AS DATE)`;
      case 'timestamp': {
        // The cast drops the digits that the column dropped.
        const digits = Math.min(column.precision ?? 3, 3);
        const from = (): string => `CAST(${bind(text)} AS DATETIME(${digits}))`;
        return `${field} >= ${from()} AND ${field} < ${from()} + INTERVAL 1000 MICROSECOND`;
      }
      default:
        return equalsNumber(field, text, bind, column.type);
    }
  },
};

/** Compares bytes, as the usual collations ignore case, accents and trailing spaces. */
function equalsText(field: string, text: string, bind: Bind): string {
  // An index can answer this, but other characters may clash with the column's character set.
  const indexed = /^[ -~]*$/.test(text) ? `${field} = ${bind(text)} AND ` : '';
  const bytes = `UNHEX(${bind(Buffer.from(text).toString('hex'))})`;
  return `${indexed}CAST(CONVERT(${field} USING utf8mb4) AS BINARY) = ${bytes}`;
}

function equalsNumber(field: string, decimal: string, bind: Bind, type: string): string {
  const [, whole, fraction = ''] = /^-?(\d+)\.?(\d*)$/.exec(decimal) ?? [];
  if (whole === undefined) return NEVER;
  if (type.startsWith('float')) {
    // It is read back with six digits.
    return `(${field} = CAST(${bind(decimal)} AS FLOAT) OR CONCAT(${field}) + 0 = ${bind(Number(decimal))})`;
  }
  if (type.startsWith('double')) return `${field} = CAST(${bind(decimal)} AS DOUBLE)`;
  // The cast would round a number that no DECIMAL can hold.
  if (fraction.length > 30 || whole.length + fraction.length > 65) return NEVER;
  return `${field} = CAST(${bind(decimal)} AS DECIMAL(65, ${fraction.length}))`;
}
