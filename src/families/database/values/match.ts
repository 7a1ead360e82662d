import {
  isArray,
  isAsymmetric,
  isDate,
  isPlainObject,
  type MatchesValue,
} from '../../../core/index.js';
import { isNumeric, isTemporal, toDatum, toValue, type Cell, type Datum } from './cell.js';
import { parseDate, wallClock, type Zone } from './dates.js';
import { asKind, isPattern } from './expected.js';
import { jsonIn } from './json.js';

/** In seconds this is the year 2001. A smaller number is more likely something else. */
const EARLIEST_UNIX_TIME = 1e9;

export interface Comparer {
  zone: Zone;
  matchesValue: MatchesValue;
}

/** The same rules as the dialects' conditions, for cells that are in hand. */
export function matchesCell(cell: Cell, expected: unknown, comparer: Comparer): boolean {
  const { zone, matchesValue } = comparer;
  if (isPattern(expected)) return matchesValue(valueFor(expected, cell, zone), expected);
  if (cell === null || expected === null) return cell === expected;
  if (isDate(expected) && !isTemporal(cell.kind)) return holdsDate(cell, expected);

  const wanted = asKind(expected, cell.kind, zone);
  if (wanted?.kind === 'json' && cell.kind === 'text') {
    const data = jsonIn(cell.text);
    return data !== undefined && toDatum(data).text === wanted.text;
  }
  return wanted?.text === (isTemporal(cell.kind) ? toMilliseconds(cell.text) : cell.text);
}

/** Some dialects keep JSON, dates and booleans as text or numbers. The pattern tells what it wants. */
function valueFor(pattern: unknown, cell: Cell, zone: Zone): unknown {
  const value = toValue(cell, zone);
  const sample: unknown = isAsymmetric(pattern) ? Reflect.get(pattern, 'sample') : pattern;
  const type = isAsymmetric(pattern) && typeof sample === 'function' ? sample.name : '';

  if (typeof value === 'string') {
    const wantsData = isArray(sample) || isPlainObject(sample) || /^(Array|Object)$/.test(type);
    if (wantsData) return jsonIn(value) ?? value;
    if (type === 'Date') return parseDate(value, 'Z') ?? value;
  }
  if (type === 'Boolean' && (value === 0 || value === 1)) return value === 1;
  const isUnixTime = typeof value === 'number' && value >= EARLIEST_UNIX_TIME;
  return type === 'Date' && isUnixTime ? new Date(value) : value;
}

/** SQLite has no dates: it holds text in UTC, or Unix time in milliseconds or seconds. */
function holdsDate({ kind, text }: Datum, date: Date): boolean {
  const time = date.getTime();
  if (kind === 'text') return parseDate(text, 'Z')?.getTime() === time;
  return isNumeric(kind) && [time, time / 1000].includes(Number(text));
}

function toMilliseconds(clock: string): string {
  const date = clock.includes('.') ? parseDate(clock, 'Z') : undefined;
  return date ? wallClock(date, 'Z') : clock;
}
