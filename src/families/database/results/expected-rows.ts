import {
  didYouMean,
  isArray,
  isAsymmetric,
  isInverse,
  isPlainObject,
  joinSome,
  mustBe,
  plural,
  show,
  UsageError,
  withSample,
  type AsymmetricMatcher,
} from '../../../core/index.js';
import { containedIn } from '../values/containing.js';
import { toCellValue } from '../values/expected.js';

/** A value for each column in order, or a matcher for the row as an object. */
export type ExpectedRow = readonly unknown[] | AsymmetricMatcher;

/** A row that does not fit the query's columns is refused, as it could never be returned. */
export function readExpectedRow(row: unknown, index: number, columns: string[]): ExpectedRow {
  const what = `The row at index ${index}`;
  if (isArray(row)) {
    if (row.length === columns.length) return checked(row, what, columns);
    throw new UsageError(
      `${what} has ${plural(row.length, 'value')}, but the query gives ` +
        `${plural(columns.length, 'column')}: ${joinSome(columns)}.`,
    );
  }
  if (!isAsymmetric(row) && !isPlainObject(row)) throw mustBe(what, 'an object or an array', row);

  const repeated = columns.find((name, at) => columns.indexOf(name) !== at);
  if (repeated !== undefined) {
    throw new UsageError(
      `The query gives several columns called ${show(repeated)}.\n` +
        'Name them apart with AS, or write the rows as arrays.',
    );
  }
  const sample = containedIn(row, 'Object');
  if (isPlainObject(sample)) {
    // `expect.not.objectContaining({ password: … })` rightly names a column that is not there.
    if (!isInverse(row)) checkKnown(Object.keys(sample), columns);
    const entries = Object.entries(sample).map(([name, value]) => [
      name,
      toCellValue(value, `${what}: the value for ${name}`),
    ]);
    return withSample(row as AsymmetricMatcher, Object.fromEntries(entries));
  }
  if (isAsymmetric(row)) return row;
  checkKeys(Object.keys(row), what, columns);
  return checked(
    columns.map((name) => row[name]),
    what,
    columns,
  );
}

function checkKnown(keys: string[], columns: string[]): void {
  const unknown = keys.find((key) => !columns.includes(key));
  if (unknown !== undefined) {
    const advice = didYouMean(unknown, columns) ?? `Its columns are: ${joinSome(columns, 30)}.`;
    throw new UsageError(`The query gives no column ${show(unknown)}. ${advice}`);
  }
}

function checkKeys(keys: string[], what: string, columns: string[]): void {
  checkKnown(keys, columns);
  const missing = columns.filter((name) => !keys.includes(name));
  if (missing.length === 0) return;
  throw new UsageError(
    `${what} leaves out ${joinSome(missing)}, which the query gives.\n` +
      'Select fewer columns, or wrap the row in expect.objectContaining().',
  );
}

function checked(values: readonly unknown[], what: string, columns: string[]): readonly unknown[] {
  return columns.map((name, at) => toCellValue(values[at], `${what}: the value for ${name}`));
}
