import { isArray, isDate, isObject, isPlainObject } from '../../../../core/index.js';
import { texts } from '../../connections/texts.js';
import type { Session } from '../../connections/types.js';
import { toValue, type Cell } from '../../values/cell.js';
import type { ColumnType } from '../../values/column-type.js';
import { jsonIn } from '../../values/json.js';
import { shortestFloat } from '../../values/numbers.js';
import type { Tables } from '../types.js';
import { protect } from './protect.js';
import { readPrinted } from './types.js';

export const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

export const respell: Tables['respell'] = async (session, column, value, checkLabel) => {
  const { type, cast, element } = column;
  if (type === 'float4' && typeof value === 'number') return shortestFloat(Math.fround(value));
  if (typeof value === 'string') {
    checkLabel(value);
    if (type === 'uuid' && UUID.test(value)) return value.toLowerCase();
    if (type === 'bytea' && /^\\x([\da-f]{2})*$/i.test(value)) {
      return Buffer.from(value.slice(2), 'hex');
    }
  }
  const literal = toLiteral(value, column);
  if (cast === undefined || literal === undefined) return value;

  const printed = await print(session, literal, cast);
  if (!element) return printed ?? literal;
  return printed === undefined ? (jsonIn(literal) ?? value) : plain(readPrinted(printed, column));
};

/** Also for the objects that drivers and ORMs make of these types. */
function toLiteral(value: unknown, { type }: ColumnType): string | undefined {
  if (typeof value === 'string') return value.includes('\0') ? undefined : value;
  if (isDate(value) && /^time(tz)?$/.test(type)) return value.toISOString().slice(11);
  if (type === 'point' && isObject(value)) {
    return `(${(isArray(value) ? value : [value.x, value.y]).join()})`;
  }
  if (type !== 'interval' || !isPlainObject(value)) return undefined;
  const parts = Object.entries(value).map(([unit, amount]) => `${String(amount)} ${unit}`);
  return parts.join(' ') || '0';
}

/** `undefined` when the type has no such value. */
async function print(session: Session, literal: string, cast: string): Promise<string | undefined> {
  const sql = `SELECT concat($1::text::${cast})`;
  const rows = await protect(session, () => texts(session, sql, [literal])).catch(() => []);
  return rows[0]?.[0];
}

/** The expected value that stands for exactly this cell. */
function plain(cell: Cell): unknown {
  if (cell?.items) return cell.items.map(plain);
  return cell?.kind === 'instant' ? toValue(cell, 'Z') : (cell?.printed ?? toValue(cell, 'Z'));
}
