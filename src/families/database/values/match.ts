import { isArray, isDate, isInverse, type MatchesValue } from '../../../core/index.js';
import { isNumeric, isTemporal, toDatum, type Cell, type Datum } from './cell.js';
import { containedIn } from './containing.js';
import { parseDate, wallClock, type Zone } from './dates.js';
import { asKind, isPattern } from './expected.js';
import { dataIn, matchesPattern } from './patterns.js';

export interface Comparer {
  zone: Zone;
  matchesValue: MatchesValue;
}

/** The same rules as the dialects' conditions, for cells that have been read. */
export function matchesCell(cell: Cell, expected: unknown, comparer: Comparer): boolean {
  const { zone, matchesValue } = comparer;
  const ofItems = cell?.items && matchesItems(cell.items, expected, comparer);
  if (ofItems !== undefined) return ofItems;
  if (isPattern(expected)) {
    return cell ? matchesPattern(cell, expected, zone, matchesValue) : matchesValue(null, expected);
  }
  if (cell === null || expected === null) return cell === expected;
  if (isDate(expected) && !isTemporal(cell.kind) && cell.kind !== 'json') {
    return holdsDate(cell, expected);
  }
  if (typeof expected === 'string' && isSpelling(expected, cell)) return true;
  if (cell.kind === 'number' && cell.printed && expected === Number(cell.printed)) return true;

  const wanted = asKind(expected, cell.kind === 'bytes' ? toDatum(expected).kind : cell.kind, zone);
  if (wanted?.kind === 'json' && cell.kind !== 'json') {
    const data = dataIn(cell);
    return data !== undefined && toDatum(data).text === wanted.text;
  }
  if (cell.kind === 'bytes' && wanted?.kind !== 'bytes') return false;
  return wanted?.text === (isTemporal(cell.kind) ? toMilliseconds(cell.text) : cell.text);
}

/** The items of an array follow the rules for cells. `undefined` when the whole is asked about. */
function matchesItems(items: Cell[], expected: unknown, comparer: Comparer): boolean | undefined {
  if (isArray(expected)) {
    const isAlike = (item: Cell, at: number): boolean => matchesCell(item, expected[at], comparer);
    return items.length === expected.length && items.every(isAlike);
  }
  const some = containedIn(expected, 'Array');
  if (!isArray(some)) return undefined;
  const hasAll = some.every((one) => items.some((item) => matchesCell(item, one, comparer)));
  return hasAll !== isInverse(expected);
}

function isSpelling(text: string, cell: Datum): boolean {
  const date = cell.isDate && parseDate(text, 'Z');
  return date ? holdsDate(cell, date) : text === cell.printed;
}

/** SQLite has no dates: it holds text in UTC, or Unix time in milliseconds or seconds. */
function holdsDate({ kind, text }: Datum, date: Date): boolean {
  if (kind === 'text') return parseDate(text, 'Z')?.getTime() === date.getTime();
  return isNumeric(kind) && unixTimes(date).includes(Number(text));
}

export function unixTimes(date: Date): number[] {
  const time = date.getTime();
  return [time, time / 1000, Math.floor(time / 1000)];
}

function toMilliseconds(clock: string): string {
  const date = clock.includes('.') ? parseDate(clock, 'Z') : undefined;
  return date ? wallClock(date, 'Z') : clock;
}
