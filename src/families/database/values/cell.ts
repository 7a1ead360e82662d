import { isBytes, isDate, toBuffer } from '../../../core/index.js';
import { inUtc, parseDate, trimFraction, wallClock, type Zone } from './dates.js';
import { readJson, sortedJson } from './json.js';
import { plainDecimal, toNumber } from './numbers.js';

/**
 * A `decimal` is a number that drivers hand over as a string: BIGINT and DECIMAL. A `timestamp`
 * has no time zone; an `instant` has.
 */
export type Kind =
  'text' | 'number' | 'decimal' | 'boolean' | 'day' | 'timestamp' | 'instant' | 'bytes' | 'json';

/** A value in the one spelling that it has in every dialect. */
export interface Datum {
  kind: Kind;
  text: string;
  /** As the database prints it, where it does so otherwise or a driver may pass that on. */
  printed?: string;
  /** Of a PostgreSQL array, whose `text` is JSON. */
  items?: Cell[];
  /** Text or a number in a SQLite column that is declared as a date. */
  isDate?: boolean;
}

export type Cell = Datum | null;
export type Row = Cell[];

export const KIND_NAMES: Record<Kind, string> = {
  text: 'text',
  number: 'numbers',
  decimal: 'numbers',
  boolean: 'booleans',
  day: 'dates',
  timestamp: 'timestamps',
  instant: 'timestamps with a time zone',
  bytes: 'bytes',
  json: 'JSON',
};

export function isNumeric(kind: Kind | undefined): boolean {
  return kind === 'number' || kind === 'decimal';
}

export function isTemporal(kind: Kind | undefined): boolean {
  return kind === 'day' || kind === 'timestamp' || kind === 'instant';
}

/** Reads what a driver gave. `declared` is the column's kind, where the driver tells it. */
export function toCell(value: unknown, declared?: Kind): Cell {
  return value === null || value === undefined ? null : toDatum(value, declared);
}

export function toDatum(value: unknown, declared?: Kind): Datum {
  if (typeof value === 'string') return fromText(value, declared ?? 'text');
  if (declared === 'json') return { kind: 'json', text: sortedJson(value) };
  if (typeof value === 'number' || typeof value === 'bigint') {
    return { kind: declared === 'decimal' ? 'decimal' : 'number', text: plainDecimal(value) };
  }
  if (typeof value === 'boolean') return { kind: 'boolean', text: String(value) };
  if (isDate(value)) return { kind: 'instant', text: wallClock(value, 'Z') };
  if (isBytes(value)) return { kind: 'bytes', text: toBuffer(value).toString('hex') };
  return { kind: 'json', text: sortedJson(value) };
}

/** Its text is what PostgreSQL's `to_jsonb` makes of the array, but for dates and bytes. */
export function toList(items: Cell[]): Datum {
  const parts = items.map((item) => {
    if (!item) return 'null';
    const isNumber = isNumeric(item.kind) && /\d/.test(item.text);
    if (isNumber || item.kind === 'json' || item.kind === 'boolean') return item.text;
    return JSON.stringify(item.kind === 'text' ? item.text : showCell(item));
  });
  return { kind: 'json', text: `[${parts.join()}]`, items };
}

function fromText(text: string, kind: Kind): Datum {
  if (isNumeric(kind)) return { kind, text: plainDecimal(text), printed: text };
  if (kind === 'instant') return { kind, text: inUtc(text), printed: text };
  if (isTemporal(kind)) return { kind, text: trimFraction(text), printed: text };
  if (kind === 'json') return { kind, text: sortedJson(text) };
  return { kind: 'text', text };
}

/** The cell as a predicate or an asymmetric matcher receives it. */
export function toValue(cell: Cell, zone: Zone): unknown {
  if (cell === null) return null;
  const { kind, text, items } = cell;
  if (items) return items.map((item) => toValue(item, zone));
  if (isNumeric(kind)) return toNumber(text);
  if (isTemporal(kind)) return parseDate(text, kind === 'timestamp' ? zone : 'Z') ?? text;
  if (kind === 'bytes') return Buffer.from(text, 'hex');
  return kind === 'text' ? text : readJson(text);
}

/** Tells every two different cells apart, so it also serves as their key. */
export function showCell(cell: Cell | undefined): string {
  if (!cell) return 'NULL';
  const { kind, text } = cell;
  if (kind === 'text') return JSON.stringify(text);
  if (kind === 'bytes') return `x'${text}'`;
  if (kind === 'instant') return `${text}Z`;
  return kind === 'json' && !/^[[{]/.test(text) ? `JSON ${text}` : text;
}
