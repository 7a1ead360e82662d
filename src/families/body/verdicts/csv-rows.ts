import {
  checkBoolean,
  checkOptions,
  didYouMean,
  diffTables,
  isArray,
  isPlainObject,
  joinSome,
  mustBe,
  plural,
  resolveRows,
  show,
  UsageError,
  type Explanation,
  type MaybePromise,
  type Text,
  type Verdict,
} from '../../../core/index.js';
import type { Row } from '../../../formats/csv/index.js';
import { aboutResponse, cannotAnswer } from '../../../http/response/index.js';
import {
  CELL_RULES,
  expectedCell,
  matchesRow,
  visible,
  type CsvCell,
  type ExpectedRow,
} from '../csv/cells.js';
import { CSV_OPTIONS, withCsv, type Csv, type CsvOptions } from '../csv/read.js';

/** Every cell in order, or the cells of some columns by their names. */
export type CsvRow = readonly CsvCell[] | Readonly<Record<string, CsvCell>>;

export function judgeCsvRows(
  subject: unknown,
  given: readonly CsvRow[],
  options: CsvOptions & { header?: boolean } = {},
): MaybePromise<Verdict> {
  if (!isArray(given) || !Array.from(given).every(isRow)) {
    throw mustBe('The rows', 'a list of arrays or objects, none of them empty', given);
  }
  checkOptions(options, { ...CSV_OPTIONS, header: checkBoolean });
  if (options.header === false && !given.every(isArray)) {
    throw new UsageError('Without a header the columns have no names, so rows must be arrays.');
  }

  return withCsv(subject, options, (csv) => {
    const expected = given.map(rowReader(csv));
    const pass =
      expected.length === csv.rows.length &&
      expected.every((row, index) => matchesRow(csv.rows[index] as Row, row));
    const same = plural(expected.length, 'row');
    return {
      pass,
      explain: () =>
        aboutResponse(
          csv.response,
          pass
            ? { expectedNot: 'other rows', received: `the same ${same}` }
            : compare(csv, expected),
          'without body',
        ),
    };
  });
}

function isRow(row: unknown): boolean {
  return (isArray(row) || isPlainObject(row)) && Object.keys(row).length > 0;
}

function rowReader(csv: Csv): (row: CsvRow) => ExpectedRow {
  const columns = new Map<string, number>();
  return (row) => {
    if (isArray(row)) return Array.from(row, (cell) => expectedCell(cell, 'Each cell'));
    const cells = csv.header.map((): Text | undefined => undefined);
    for (const [name, cell] of Object.entries(row)) {
      if (!columns.has(name)) columns.set(name, findColumn(csv, name));
      cells[columns.get(name) as number] = expectedCell(cell, `The cell ${show(name)}`);
    }
    return cells;
  };
}

function findColumn(csv: Csv, name: string): number {
  const { header } = csv;
  const column = header.indexOf(name);
  if (column === -1) {
    const advice =
      didYouMean(name, header) ?? `Its columns are ${joinSome(header.map((one) => show(one)))}.`;
    throw cannotAnswer(
      csv.response,
      `The CSV has no column ${show(name)}. ${advice}`,
      'without body',
    );
  }
  if (header.lastIndexOf(name) !== column) {
    throw cannotAnswer(
      csv.response,
      `The CSV has more than one column ${show(name)}. Give rows as arrays.`,
      'without body',
    );
  }
  return column;
}

function compare({ header, rows }: Csv, expected: readonly ExpectedRow[]): Explanation {
  const resolved = resolveRows(expected, rows, CELL_RULES);
  const top = header.length > 0 ? [header.map(visible)] : [];
  const sameCount = expected.length === rows.length;
  const includesHeader = expected[0] !== undefined && matchesRow(header, expected[0]);
  return {
    expected: sameCount ? undefined : plural(expected.length, 'row'),
    received: sameCount ? undefined : plural(rows.length, 'row'),
    details: [
      includesHeader &&
        'The header is not one of the rows. Leave it out, or pass { header: false }.',
      diffTables([...top, ...resolved], [...top, ...rows.map((row) => row.map(visible))]),
    ],
  };
}
