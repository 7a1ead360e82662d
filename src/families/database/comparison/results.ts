import { joinSome, plural, unpaired, type Explanation } from '../../../core/index.js';
import type { Result } from '../connections/types.js';
import { explainLeftovers } from '../results/row-diffs.js';
import { KIND_NAMES, showCell, type Row } from '../values/cell.js';
import { rowKey } from './bags.js';
import { arrangeByContent, arrangeByName, type Arrangement } from './columns.js';

/** Says how two things differ, when it is asked to. */
export type Difference = () => Explanation;

export type Comparison = { difference: Difference } | { difference?: never; arranged: Row[] };

/** Compares the rows in any order. If they are equal, gives the received ones with their columns arranged. */
export function compareResults(
  expected: Result,
  received: Result,
  columnOrder: boolean,
): Comparison {
  // A query function that gives rows as objects cannot name the columns of an empty result.
  const areNamed = expected.columns.length > 0 && received.columns.length > 0;
  if (areNamed && expected.columns.length !== received.columns.length) {
    return { difference: () => explainColumns(expected, received) };
  }
  const inPlace = [...(areNamed ? expected : received).columns.keys()];
  const byName = arrangeByName(expected.columns, received.columns);
  const arrangement = areNamed ? (byName ?? arrangeByContent(expected, received)) : inPlace;
  if (columnOrder && byName?.some((index, at) => index !== at)) {
    return { difference: () => explainColumnOrder(expected, received) };
  }

  const comparison = compareRows(expected, received, arrangement);
  if (!columnOrder || arrangement.every((index, at) => index === at)) return comparison;
  const asWritten = compareRows(expected, received, inPlace);
  const isOnlyMoved = asWritten.difference && !comparison.difference;
  return isOnlyMoved ? { difference: () => explainColumnOrder(expected, received) } : asWritten;
}

function compareRows(expected: Result, received: Result, arrangement: Arrangement): Comparison {
  const arranged = received.rows.map((row) => arrangement.map((index) => row[index] ?? null));
  const missing = unpaired(expected.rows, arranged, rowKey);
  if (missing.length === 0 && arranged.length === expected.rows.length) return { arranged };

  const difference = (): Explanation =>
    explainTypes(expected, arranged) ??
    explainLeftovers({
      columns: expected.columns.length > 0 ? expected.columns : received.columns,
      equal: expected.rows.length - missing.length,
      missing: missing.map((row) => row.map(showCell)),
      surplus: unpaired(arranged, expected.rows, rowKey).map((row) => row.map(showCell)),
    });
  return { difference };
}

function explainColumns(expected: Result, received: Result): Explanation {
  const describe = ({ columns }: Result): string =>
    `${plural(columns.length, 'column')}: ${joinSome(columns)}`;
  return { expected: describe(expected), received: describe(received) };
}

function explainColumnOrder(expected: Result, received: Result): Explanation {
  return {
    expected: `the columns ${joinSome(expected.columns)}`,
    received: `the columns in the wrong order: ${joinSome(received.columns)}`,
  };
}

/** The first column whose values have no type in common with the expected ones. */
function explainTypes(expected: Result, arranged: Row[]): Explanation | undefined {
  for (const [at, name] of expected.columns.entries()) {
    const [wanted, given] = [expected.rows, arranged].map((rows) =>
      rows.flatMap((row) => row[at] ?? []),
    );
    const types = new Set(wanted?.map(({ kind }) => KIND_NAMES[kind]));
    if (!wanted?.[0] || !given?.[0] || given.some(({ kind }) => types.has(KIND_NAMES[kind]))) {
      continue;
    }
    return {
      expected: `${KIND_NAMES[wanted[0].kind]} in the column ${name}, such as ${showCell(wanted[0])}`,
      received: `another type: ${KIND_NAMES[given[0].kind]}, such as ${showCell(given[0])}`,
    };
  }
  return undefined;
}
