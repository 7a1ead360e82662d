import {
  describeCount,
  didYouMean,
  formatTable,
  joinSome,
  listing,
  plural,
  show,
  SubjectError,
  type Explanation,
  type Verdict,
} from '../../../core/index.js';
import { htmlName, isElement, type Element } from '../../../formats/html-tree/index.js';
import { explainMatches, selectIn, whereIn, type Scope } from '../../../http/html-subject/index.js';
import { indexOfBest } from '../equality/similarity.js';
import { diffTable, fitsTable, unusableColumns } from '../table/compare-table.js';
import { readTable, type Table } from '../table/read-table.js';
import type { TableSpec } from '../table/spec.js';

interface Found {
  table: Table;
  /** Rows may come without a table, as a part of a page that is swapped in. */
  element?: Element;
}

const TABLE_PART = /^(?:thead|tbody|tfoot|tr)$/;

export function judgeTable(scope: Scope, selector: string | undefined, spec: TableSpec): Verdict {
  const matches = selector === undefined ? undefined : selectIn(scope, selector);
  const all = tablesIn(scope, matches ?? scope.nodes.filter(isElement));
  const usable = all.filter(({ table }) => unusableColumns(table, spec).length === 0);
  if (all.length > 0 && usable.length === 0) throw columnError(scope, closest(all, spec), spec);
  const fitting = usable.find(({ table }) => fitsTable(table, spec));

  return {
    pass: fitting !== undefined,
    explain() {
      if (usable.length > 0) return explainTable(scope, fitting ?? closest(usable, spec), spec);
      const expected = selector === undefined ? 'a table' : `a table at ${selector}`;
      const received = matches?.length ? 'no table in what matches' : 'none';
      return { ...explainMatches(scope, selector ?? 'table', matches ?? []), expected, received };
    },
  };
}

/** The outermost tables in or at these elements. */
function tablesIn({ page }: Scope, elements: Element[]): Found[] {
  const parts = elements.filter((element) => TABLE_PART.test(htmlName(element)));
  const tables = new Set<Element>();
  for (const { order, end } of elements.filter((one) => !TABLE_PART.test(htmlName(one)))) {
    for (let at = order; at < end; at++) {
      const element = page.elements[at] as Element;
      if (htmlName(element) !== 'table') continue;
      tables.add(element);
      at = element.end - 1;
    }
  }
  const found = [...tables].map((element) => ({
    element,
    table: page.derive(`table:${element.order}`, () => readTable(element.childNodes)),
  }));
  return parts.length > 0 ? [{ element: parts[0], table: readTable(parts) }, ...found] : found;
}

/** The table that has the most of the texts that the spec names. */
function closest(candidates: Found[], { header = [], rows = [] }: TableSpec): Found {
  const wanted = new Set([header, ...rows].flatMap((row) => Object.entries(row).flat()));
  const scores = candidates.map(
    ({ table }) => [table.header, ...table.rows].flat().filter((text) => wanted.has(text)).length,
  );
  return candidates[indexOfBest(scores)] as Found;
}

function explainTable(scope: Scope, { table, element }: Found, spec: TableSpec): Explanation {
  const { rowCount, ...cells } = spec;
  const where = whereIn(scope, element);
  if (!fitsTable(table, cells)) return { where, details: [diffTable(table, cells)] };

  const lines = formatTable([table.header, ...table.rows].filter((row) => row.length > 0));
  const isOnlyCounted = Object.keys(cells).length === 0;
  return {
    where,
    expected: rowCount === undefined ? undefined : describeCount(rowCount, 'row'),
    expectedNot: isOnlyCounted ? undefined : 'no such table',
    received: `a table with ${plural(table.rows.length, 'row')}`,
    details: [lines.length > 0 && listing('Table:', lines)],
  };
}

/** A misspelt heading must not let `.not` pass. */
function columnError(scope: Scope, { table, element }: Found, spec: TableSpec): SubjectError {
  const [name = ''] = unusableColumns(table, spec);
  const headings = table.header.map((heading) => show(heading));
  let cause = `The table has no column ${show(name)}. `;
  if (headings.length === 0) cause += 'It has no header, so give the rows as arrays.';
  else cause += didYouMean(name, table.header) ?? `Its columns are ${joinSome(headings)}.`;
  if (table.header.includes(name)) {
    cause = `The table has several columns ${show(name)}, so give the rows as arrays.`;
  }
  const where = whereIn(scope, element).filter(Boolean).join('\n');
  return new SubjectError(`${where}\n\n${cause}`);
}
