import { formatTable, indent } from '../../../core/index.js';
import { dialectOf } from '../dialects/dialect.js';
import type { Bind, Column } from '../dialects/types.js';
import { showCell } from '../values/cell.js';
import type { Condition } from './conditions.js';
import { fieldList, findRows, select, type Search } from './search.js';
import { fieldOf } from './table.js';

const NEAREST_ROWS = 3;
const MATCHING_ROWS = 5;
const COLUMNS_WITHOUT_WHERE = 4;

/** A table of some rows that match. */
export async function matchingRows(search: Search, total?: number): Promise<string> {
  const columns = shownColumns(search);
  const rows = await findRows(search, columns, Math.min(total ?? 1, MATCHING_ROWS));
  const cells = rows.map((row) => row.slice(0, columns.length).map(showCell));
  const isCut = (total ?? 0) > rows.length;
  const title = total === undefined ? 'Found:' : isCut ? `The first ${rows.length}:` : 'Found:';
  return titled(title, [columns.map(({ name }) => name), ...cells]);
}

/** A table of the rows that meet the most conditions. The database ranks them, keeping only a few. */
export async function nearestRows(search: Search): Promise<string | undefined> {
  const { table, conditions } = search;
  const columns = shownColumns(search);
  const met = (bind: Bind): string[] => conditions.map(({ toSql }) => points(toSql(bind), 100));
  const keys = columns.filter(({ isKey }) => isKey).map((column) => fieldOf(table, column));

  const rows = await select(
    table,
    (bind) =>
      [fieldList(table, columns), ...met(bind).map((sql, at) => `${sql} AS met_${at}`)].join(', '),
    (bind) => {
      const score = [...met(bind), ...conditions.flatMap((one) => likeness(search, one, bind))];
      return `ORDER BY ${[`${score.join(' + ')} DESC`, ...keys].join(', ')} LIMIT ${NEAREST_ROWS}`;
    },
  );
  if (rows.length === 0) return undefined;

  const lines = rows.map((row) => {
    const unmet = conditions.filter(
      ({ column, verify }, at) =>
        row[columns.length + at]?.text === '0' ||
        verify?.(row[columns.indexOf(column)] ?? null) === false,
    );
    const differences = unmet.map(({ column }) => column.name).join(', ');
    return [...row.slice(0, columns.length).map(showCell), differences];
  });
  return titled('Nearest rows:', [[...columns.map(({ name }) => name), 'differs in'], ...lines]);
}

/** Among rows that meet as many conditions, those come first whose text starts or ends alike. */
function likeness({ table }: Search, { column, expected }: Condition, bind: Bind): string[] {
  if (typeof expected !== 'string' || column.kind !== 'text' || expected.includes('\0')) return [];
  const folded = `lower(${dialectOf(table.session).asText(fieldOf(table, column))})`;
  const wanted = [...expected.slice(0, 200).trim().toLowerCase()].map((character) =>
    character.replace(/[!%_]/, '!$&'),
  );
  const half = Math.ceil(wanted.length / 2);
  const patterns = [
    `%${wanted.join('')}%`,
    `${wanted.slice(0, half).join('')}%`,
    `%${wanted.slice(-half).join('')}`,
  ];
  return patterns.map((pattern) => points(`${folded} LIKE ${bind(pattern)} ESCAPE '!'`, 1));
}

function points(condition: string, amount: number): string {
  return `CASE WHEN ${condition} THEN ${amount} ELSE 0 END`;
}

/** The key and what was asked for. Other columns would crowd the table, and may hold secrets. */
function shownColumns({ table, conditions }: Search): Column[] {
  const keys = table.columns.filter(({ isKey }) => isKey);
  const asked = conditions.map(({ column }) => column);
  const others = asked.length > 0 ? asked : table.columns.slice(0, COLUMNS_WITHOUT_WHERE);
  return [...new Set([...keys, ...others])];
}

function titled(title: string, rows: string[][]): string {
  return `${title}\n${indent(formatTable(rows).join('\n'))}`;
}
