import {
  isArray,
  isAsymmetric,
  isError,
  isPlainObject,
  isRegExp,
  matchesAmong,
  sampleOf,
  type AsymmetricMatcher,
  type MatchesValue,
} from '../../../core/index.js';
import { isNumeric, isTemporal, toValue, type Datum } from './cell.js';
import { nameOf } from './containing.js';
import { parseDate, type Zone } from './dates.js';
import { jsonIn } from './json.js';

// One column reaches JavaScript in several forms, depending on the driver and the ORM: a date as a
// `Date`, text or Unix time, a BIGINT as a number, a bigint or text. A pattern that was written for
// one form says no to all others, so it is given the form that it was written for.

/** In seconds this is the year 2001. A smaller number is more likely something else. */
const EARLIEST_UNIX_TIME = 1e9;
/** In seconds this is the year 5138, and in milliseconds 1973. */
const LATEST_UNIX_SECONDS = 1e11;

/** A form of the cell, and another value of the same type. */
type Form = [value: unknown, decoy: unknown];

export function matchesPattern(
  cell: Datum,
  pattern: unknown,
  zone: Zone,
  matchesValue: MatchesValue,
): boolean {
  const accepts = (value: unknown): boolean => matchesValue(value, pattern);
  const value = toValue(cell, zone);
  const sample = isAsymmetric(pattern) ? sampleOf(pattern) : pattern;

  if (isRegExp(pattern) || /^String(Not)?(Containing|Matching)$/.test(nameOf(pattern))) {
    return matchesAmong(textsOf(cell, zone), pattern as RegExp | AsymmetricMatcher);
  }
  if (isAsymmetric(pattern) && typeof sample === 'function') {
    return accepts(asType(sample.name, cell, zone) ?? value);
  }
  if (isArray(sample) || isPlainObject(sample)) return accepts(dataIn(cell) ?? value);

  const date = dateIn(cell);
  const first = cell.isDate && date ? date : value;
  return acceptsSomeForm(accepts, first, otherForms(cell, value, first === value && date));
}

/** The object or array that is kept as text or bytes. */
export function dataIn({ kind, text, printed }: Datum): unknown {
  if (kind === 'bytes') return jsonIn(printed ?? Buffer.from(text, 'hex').toString());
  return kind === 'text' ? jsonIn(text) : undefined;
}

/** SQLite has no dates: it holds text in UTC, or Unix time in milliseconds or seconds. */
function dateIn({ kind, text, isDate }: Datum): Date | undefined {
  if (kind === 'text') return parseDate(text, 'Z');
  const time = Number(text);
  if (!isNumeric(kind) || !(isDate || time >= EARLIEST_UNIX_TIME)) return undefined;
  return new Date(Math.abs(time) < LATEST_UNIX_SECONDS ? time * 1000 : time);
}

function textsOf(cell: Datum, zone: Zone): string[] {
  const { kind, text, printed } = cell;
  const value = cell.isDate ? dateIn(cell) : toValue(cell, zone);
  if (kind === 'json' && typeof value === 'string') return [value];
  if (kind === 'bytes') return [printed ?? Buffer.from(text, 'hex').toString()];
  const iso = cell.isDate || isTemporal(kind) ? (value as Date | undefined)?.toJSON?.() : undefined;
  return [text, printed, iso].filter((one) => typeof one === 'string');
}

/** For `expect.any(type)`. */
function asType(type: string, cell: Datum, zone: Zone): unknown {
  const { kind, text, printed } = cell;
  if (type === 'Date') return dateIn(cell);
  if (type === 'Array' || type === 'Object') return dataIn(cell);
  if (type === 'String' && kind !== 'bytes') return printed;
  if (!isNumeric(kind)) return undefined;
  if (type === 'Boolean' && /^[01]$/.test(text)) return text === '1';
  if (type === 'BigInt' && /^-?\d+$/.test(text)) return BigInt(text);
  return type === 'Number' ? Number(toValue(cell, zone)) : undefined;
}

function otherForms(cell: Datum, value: unknown, date: Date | undefined | false): Form[] {
  const { kind, text, printed } = cell;
  const data = dataIn(cell);
  const isInteger = isNumeric(kind) && /^-?\d+$/.test(text);
  const forms: (Form | undefined | false)[] = [
    date && [date, new Date(NaN)],
    cell.isDate && [value, kind === 'text' ? '' : NaN],
    printed !== undefined && [printed, ''],
    data !== undefined && [data, isArray(data) ? [] : {}],
    isInteger && /^[01]$/.test(text) && [text === '1', text !== '1'],
    isInteger && kind === 'decimal' && [BigInt(text), ~BigInt(text)],
  ];
  return forms.filter((form): form is Form => Boolean(form));
}

/**
 * A predicate does not tell which form it expects. Its yes to another form counts only if it says
 * no to the decoy, or else `(id) => id !== 5` would hold for 5, being given `5n`.
 */
function acceptsSomeForm(
  accepts: (value: unknown) => boolean,
  first: unknown,
  others: Form[],
): boolean {
  let mismatch: Error | undefined;
  const ask = (value: unknown): boolean | undefined => {
    try {
      return accepts(value);
    } catch (error) {
      // Such as `text.getTime is not a function`.
      if (!isError(error) || error.name !== 'TypeError') throw error;
      mismatch ??= error;
      return undefined;
    }
  };
  const tryDecoy = (decoy: unknown): boolean => {
    try {
      return accepts(decoy);
    } catch {
      return false;
    }
  };

  const answer = ask(first);
  if (answer) return true;
  let isAnswered = answer === false;
  for (const [value, decoy] of others) {
    const other = ask(value);
    if (other && (!isAnswered || !tryDecoy(decoy))) return true;
    isAnswered ||= other !== undefined;
  }
  if (!isAnswered && mismatch) throw mismatch;
  return false;
}
