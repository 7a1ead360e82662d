import { formatNumber, SubjectError } from '../../../core/index.js';
import {
  attributeOf,
  displayOf,
  elementText,
  htmlName,
  isElement,
  type Element,
  type Node,
} from '../../../formats/html-tree/index.js';

/** A table's texts. A cell that spans stands in every place that it covers. */
export interface Table {
  /** Empty if it has none. */
  header: string[];
  rows: string[][];
  footer: string[][];
}

interface RowGroup {
  name: string;
  rows: Element[];
}

// The first is HTML's own limit; the second stops a small page from spanning all of memory.
const WIDEST_SPAN = 1000;
const MOST_SPANNED = 5_000_000;

/** Reads the children of a `<table>`, or rows that stand without one. */
export function readTable(nodes: readonly Node[]): Table {
  const groups = rowGroups(nodes);
  const textsIn = (name: string): string[][] =>
    groups.filter((group) => group.name === name).flatMap(({ rows }) => layOut(rows));

  const [head, rows] = [textsIn('thead'), textsIn('tbody')];
  if (head.length === 0) {
    const bodyRows = groups.find(({ name }) => name === 'tbody')?.rows ?? [];
    head.push(...rows.splice(0, countHeaderRows(bodyRows)));
  }
  return { header: head.at(-1) ?? [], rows, footer: textsIn('tfoot') };
}

function shown(nodes: readonly Node[], names: RegExp): Element[] {
  return nodes
    .filter(isElement)
    .filter((element) => names.test(htmlName(element)) && displayOf(element) !== 'none');
}

function rowGroups(nodes: readonly Node[]): RowGroup[] {
  const groups: RowGroup[] = [];
  let loose: RowGroup | undefined;
  for (const element of shown(nodes, /^(?:thead|tbody|tfoot|tr)$/)) {
    if (element.tagName !== 'tr') {
      groups.push({ name: element.tagName, rows: shown(element.childNodes, /^tr$/) });
      loose = undefined;
    } else if (loose) {
      loose.rows.push(element);
    } else {
      loose = { name: 'tbody', rows: [element] };
      groups.push(loose);
    }
  }
  return groups;
}

function cellsOf(row: Element): Element[] {
  return shown(row.childNodes, /^t[dh]$/);
}

/** Without a `<thead>`: a first row of `<th>` cells, and the rows that these span. */
function countHeaderRows([first, ...others]: Element[]): number {
  const cells = first ? cellsOf(first) : [];
  // The corner above a column of row headers is often an empty <td>.
  const isCorner = (cell: Element): boolean => cell === cells[0] && elementText(cell) === '';
  const isHeading = (cell: Element): boolean =>
    cell.tagName === 'th' && attributeOf(cell, 'scope') !== 'row';
  if (!cells.some(isHeading) || !cells.every((cell) => isHeading(cell) || isCorner(cell))) return 0;
  return cells.reduce((most, cell) => Math.max(most, rowSpan(cell, others.length + 1)), 1);
}

function layOut(rows: Element[]): string[][] {
  const grid = rows.map((): (string | undefined)[] => []);
  let spanned = 0;

  for (const [top, row] of rows.entries()) {
    let left = 0;
    for (const cell of cellsOf(row)) {
      while (grid[top]?.[left] !== undefined) left++;
      const width = Math.min(Math.max(spanOf(cell, 'colspan'), 1), WIDEST_SPAN);
      const height = rowSpan(cell, rows.length - top);
      spanned += width * height - 1;
      if (spanned > MOST_SPANNED) {
        throw new SubjectError(`The table's cells span over ${formatNumber(MOST_SPANNED)} places.`);
      }

      const text = elementText(cell);
      for (const line of grid.slice(top, top + height)) {
        for (let column = left; column < left + width; column++) line[column] ??= text;
      }
      left += width;
    }
  }
  return grid.map((line) => Array.from(line, (text) => text ?? ''));
}

/** A span of 0 reaches the end of the row group, and none reaches further. */
function rowSpan(cell: Element, rowsLeft: number): number {
  return Math.min(spanOf(cell, 'rowspan') || rowsLeft, rowsLeft);
}

function spanOf(cell: Element, name: string): number {
  const span = parseInt(attributeOf(cell, name) ?? '', 10);
  return span >= 0 ? span : 1;
}
