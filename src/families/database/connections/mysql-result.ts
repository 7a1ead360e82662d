import { isBytes, toBuffer } from '../../../core/index.js';
import { toCell, toDatum, type Cell, type Kind } from '../values/cell.js';
import type { ColumnType } from '../values/column-type.js';
import { readJson } from '../values/json.js';
import { shortestFloat } from '../values/numbers.js';
import type { Result } from './types.js';

export interface Field {
  name: string;
  columnType: number;
  decimals?: number;
  extendedTypeName?: string;
  /** MariaDB's JSON is text with this mark. */
  extendedFormat?: string;
}

// The protocol's numbers for column types.
const FLOAT = 4;
export const TIME = 11;
const BIT = 16;
const JSON_TYPE = 245;
const KINDS_BY_TYPE: Record<number, Kind> = {
  7: 'timestamp',
  8: 'decimal',
  10: 'day',
  12: 'timestamp',
  246: 'decimal',
};

export function toResult(rows: unknown[][], fields: Field[]): Result {
  return {
    columns: fields.map(({ name }) => name),
    types: fields.map(typeOf),
    rows: rows.map((row) => fields.map((field, at) => readValue(row[at], field))),
  };
}

function typeOf({ columnType, decimals = 0, extendedTypeName = '' }: Field): ColumnType {
  const names: Record<number, string> = { [FLOAT]: 'float', [TIME]: 'time', [BIT]: 'bit' };
  const type = names[columnType] ?? extendedTypeName;
  return { type, kind: KINDS_BY_TYPE[columnType], precision: Math.min(decimals, 6) };
}

function readValue(value: unknown, { columnType: type, extendedFormat }: Field): Cell {
  if (type === JSON_TYPE || extendedFormat === 'json') {
    return toCell(typeof value === 'string' ? readJson(value) : value, 'json');
  }
  if (type === FLOAT && typeof value === 'number') {
    // A query that is not prepared gives six digits.
    const [float, printed] = [shortestFloat(value), Number(value.toPrecision(6))];
    return { ...toDatum(float), printed: printed === float ? undefined : String(printed) };
  }
  if (type === BIT && isBytes(value)) return toCell(BigInt(`0x${toBuffer(value).toString('hex')}`));
  return toCell(value, KINDS_BY_TYPE[type]);
}
