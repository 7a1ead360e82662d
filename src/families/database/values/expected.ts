import {
  hasMethods,
  isArray,
  isAsymmetric,
  isBytes,
  isDate,
  isObject,
  isPlainObject,
  isRegExp,
  mustBe,
  settings,
  tooDeep,
  withSample,
} from '../../../core/index.js';
import { isNumeric, isTemporal, toDatum, type Datum, type Kind } from './cell.js';
import { containedIn } from './containing.js';
import { dayOf, hasOffset, parseDate, wallClock, type Zone } from './dates.js';
import { jsonIn } from './json.js';
import { plainDecimal, spellsNumber } from './numbers.js';

interface Interval {
  toPostgres(): string;
  toISO(): string;
}

/** Takes the objects in which drivers and ORMs hand a column over: decimals and intervals. */
export function toCellValue(value: unknown, what: string): unknown {
  const plain = unwrap(value, 0);
  checkCellValue(plain, what);
  return plain;
}

function unwrap(value: unknown, depth: number): unknown {
  if (depth >= settings().maxDepth) throw tooDeep('An expected value');
  if (isArray(value)) return value.map((item) => unwrap(item, depth + 1));
  if (!isObject(value)) return value;
  const contained = containedIn(value, 'Array');
  if (contained) return withSample(value, unwrap(contained, depth + 1));
  if (hasMethods<Interval>(value, 'toPostgres', 'toISO')) return value.toPostgres();
  if (!hasMethods<{ toFixed(): string }>(value, 'toFixed')) return value;
  const digits = plainDecimal(value.toFixed());
  return plainDecimal(Number(digits)) === digits ? Number(digits) : digits;
}

export function checkCellValue(value: unknown, what: string): void {
  if (value === undefined) throw mustBe(what, 'a value', value, 'For NULL, write null.');
  if (isDate(value) && Number.isNaN(value.getTime())) throw mustBe(what, 'a valid date', value);
  const isKnownObject = [isArray, isPlainObject, isDate, isBytes, isPattern].some((is) =>
    is(value),
  );
  if (typeof value === 'symbol' || (isObject(value) && !isKnownObject)) {
    throw mustBe(what, 'a value that a column can hold', value);
  }
}

/** A RegExp, a predicate or an asymmetric matcher, or data that holds one. */
export function isPattern(value: unknown, depth = 0): boolean {
  if (typeof value === 'function' || isRegExp(value) || isAsymmetric(value)) return true;
  if (!isArray(value) && !isPlainObject(value)) return false;
  if (depth >= settings().maxDepth) throw tooDeep('An expected value');
  return Object.values(value).some((member) => isPattern(member, depth + 1));
}

/** `value` as a column of that kind would hold it, or `undefined` when it cannot. */
export function asKind(value: unknown, kind: Kind, zone: Zone): Datum | undefined {
  if (typeof value === 'string') return textAsKind(value, kind, zone);
  if (isDate(value)) return dateAsKind(value, kind, zone);

  const own = toDatum(value);
  if (own.kind === kind || (isNumeric(own.kind) && isNumeric(kind))) return own;
  if (kind === 'json' && own.kind !== 'bytes') return toDatum(value, 'json');
  if (kind === 'text' && own.kind === 'json') return own;
  if (isNumeric(kind) && own.kind === 'boolean') return toDatum(Number(value));
  if (kind === 'boolean' && (value === 0 || value === 1)) return toDatum(value === 1);
  return undefined;
}

function textAsKind(text: string, kind: Kind, zone: Zone): Datum | undefined {
  if (kind === 'text') return toDatum(text);
  if (kind === 'json') return toDatum(jsonIn(text) ?? text, 'json');
  if (kind === 'decimal') return spellsNumber(text) ? toDatum(text, kind) : undefined;
  if (!isTemporal(kind)) return undefined;
  if (/^-?infinity$/.test(text)) return { kind, text };
  // A time without an offset means the very digits that the column holds.
  const assumed = hasOffset(text) ? zone : 'Z';
  const date = parseDate(text, 'Z');
  return date && dateAsKind(date, kind, assumed);
}

function dateAsKind(date: Date, kind: Kind, zone: Zone): Datum | undefined {
  if (kind === 'instant') return toDatum(date);
  if (kind === 'json') return toDatum(date.toJSON(), kind);
  if (kind === 'timestamp') return { kind, text: wallClock(date, zone) };
  const day = kind === 'day' ? dayOf(date, zone) : undefined;
  return day === undefined ? undefined : { kind, text: day };
}
