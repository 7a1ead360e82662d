import { isArray, isPlainObject, withSample, type Verdict } from '../../../core/index.js';
import type { Result, Session } from '../connections/types.js';
import { dialectOf } from '../dialects/dialect.js';
import type { ColumnType } from '../values/column-type.js';
import { containedIn } from '../values/containing.js';
import type { Comparer } from '../values/match.js';
import { readingsFor } from '../values/readings.js';
import { respell } from '../values/respell.js';
import { compareWithExpected } from './compare-expected.js';
import type { ExpectedRow } from './expected-rows.js';

type Change = (value: unknown, type: ColumnType, name: string) => unknown;

/** Compares as written and, if that fails, with the values as their columns may have stored them. */
export async function compareInAnyReading(
  session: Session,
  result: Result,
  expected: ExpectedRow[],
  isOrdered: boolean,
  comparer: Comparer,
): Promise<Verdict> {
  const compare = (rows: ExpectedRow[], given = result): Verdict =>
    compareWithExpected(given, rows, isOrdered, comparer);
  await dialectOf(session).printBlobs?.(session, result.rows);
  const asWritten = compare(expected);
  if (asWritten.pass) return asWritten;

  const respelt = await changeValues(expected, result, (value, type, name) =>
    respell(session, name, type, value),
  );
  const verdict = respelt.first ? compare(respelt.rows) : asWritten;
  if (verdict.pass || expected.length !== result.rows.length) return verdict;

  for (const reading of readingsFor(session)) {
    const { rows, first } = await changeValues(respelt.rows, result, reading.apply);
    const other = first && compare(rows);
    if (!other?.pass || !first) continue;
    return reading.blindSpot
      ? { ...verdict, blindSpots: () => [reading.blindSpot?.(...first)] }
      : other;
  }
  if (result.types || !compare(respelt.rows, withDates(result)).pass) return verdict;
  const untyped = {
    unseen: 'The rows match if their text is read as dates, but the query function gives no types.',
    remedy: 'Pass a Date, or write the value as the query gives it.',
  };
  return { ...verdict, blindSpots: () => [untyped] };
}

/** The rows with `change` applied to each value, and the first value that it changed. */
async function changeValues(
  expected: ExpectedRow[],
  { columns, types = [] }: Result,
  change: Change,
): Promise<{ rows: ExpectedRow[]; first?: [name: string, value: unknown] }> {
  let first: [string, unknown] | undefined;
  const changeAt = async (value: unknown, at: number): Promise<unknown> => {
    const [type, name = ''] = [types[at], columns[at]];
    const changed = type ? await change(value, type, name) : value;
    if (!Object.is(changed, value)) first ??= [name, changed];
    return changed;
  };

  const rows: ExpectedRow[] = [];
  for (const row of expected) {
    const sample = containedIn(row, 'Object');
    const entries = Object.entries(isArray(row) ? row : isPlainObject(sample) ? sample : {});
    for (const [at, entry] of entries.entries()) {
      entry[1] = await changeAt(entry[1], isArray(row) ? at : columns.indexOf(entry[0]));
    }
    if (isArray(row)) rows.push(entries.map(([, value]) => value));
    else rows.push(sample ? withSample(row, Object.fromEntries(entries)) : row);
  }
  return { rows, first };
}

function withDates(result: Result): Result {
  const rows = result.rows.map((row) =>
    row.map((cell) => (cell?.kind === 'text' ? { ...cell, isDate: true } : cell)),
  );
  return { ...result, rows };
}
