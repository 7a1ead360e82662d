import { toCell, type Cell, type Kind } from '../../values/cell.js';
import type { ColumnType } from '../../values/column-type.js';

const KINDS_BY_TYPE: [RegExp, Kind][] = [
  [/bigint|int8|numeric|decimal/i, 'decimal'],
  [/int|real|floa|doub|bool/i, 'number'],
  [/char|clob|text/i, 'text'],
  [/date|timestamp/i, 'instant'],
];

export function declaredType(type: string): ColumnType {
  const kind = KINDS_BY_TYPE.find(([pattern]) => pattern.test(type))?.[1];
  return { type: type.toLowerCase(), kind };
}

/** A declared type is only a wish: any column may hold anything. */
export function readValue(value: unknown, { kind }: ColumnType): Cell {
  const cell = toCell(value, kind === 'decimal' && typeof value !== 'string' ? kind : undefined);
  return cell && kind === 'instant' ? { ...cell, isDate: true } : cell;
}
