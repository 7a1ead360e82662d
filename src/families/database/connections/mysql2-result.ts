import { isBytes, toBuffer } from '../../../core/index.js';
import { toCell, type Cell, type Kind } from '../values/cell.js';
import { readJson } from '../values/json.js';
import { shortestFloat } from '../values/numbers.js';
import type { Result } from './types.js';

export interface Field {
  name: string;
  columnType: number;
  /** MariaDB's JSON is text with this mark. */
  extendedFormat?: string;
}

// The protocol's numbers for column types.
const FLOAT = 4;
const BIT = 16;
const JSON_TYPE = 245;
const KINDS_BY_TYPE: Record<number, Kind> = {
  7: 'timestamp',
  8: 'decimal',
  10: 'day',
  12: 'timestamp',
  246: 'decimal',
};

/** These override the user's settings, so that every value arrives whole. */
export const OPTIONS = {
  rowsAsArray: true,
  nestTables: false,
  namedPlaceholders: false,
  dateStrings: true,
  supportBigNumbers: true,
  bigNumberStrings: true,
  decimalNumbers: false,
  jsonStrings: true,
  typeCast: (_: unknown, next: () => unknown): unknown => next(),
};

export function toResult(rows: unknown[][], fields: Field[]): Result {
  return {
    columns: fields.map(({ name }) => name),
    rows: rows.map((row) => fields.map((field, at) => readValue(row[at], field))),
  };
}

function readValue(value: unknown, { columnType: type, extendedFormat }: Field): Cell {
  if (type === JSON_TYPE || extendedFormat === 'json') {
    return toCell(typeof value === 'string' ? readJson(value) : value, 'json');
  }
  if (type === FLOAT && typeof value === 'number') return toCell(shortestFloat(value));
  if (type === BIT && isBytes(value)) return toCell(BigInt(`0x${toBuffer(value).toString('hex')}`));
  return toCell(value, KINDS_BY_TYPE[type]);
}
