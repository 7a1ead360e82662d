import { isArray, isObject, mustBe, UsageError } from '../../../core/index.js';
import type { Statement } from '../../../formats/sql/index.js';
import { KNOWN_TYPES } from '../dialects/postgres/types.js';
import { isNumeric, toCell, type Kind } from '../values/cell.js';
import type { Result } from './types.js';

/** Reads what a query function returned. */
export function toResult(answer: unknown, statement: Statement | undefined): Result {
  const parts: Record<string, unknown> =
    isObject(answer) && !isArray(answer) ? answer : { rows: answer };
  const { rows } = parts;
  const described = [parts.columns, parts.fields].find(isArray);

  // Arrays without names are most likely mysql2's `[rows, fields]`.
  if (!isArray(rows) || !rows.every(isObject) || (!described && rows.some(isArray))) {
    if (!/^(SELECT|FETCH|SHOW)$/.test(statement?.kind ?? '')) return { columns: [], rows: [] };
    throw mustBe("The query function's result", 'a list of rows or { columns, rows }', answer);
  }
  const columns = described?.map(nameOf) ?? Object.keys(rows[0] ?? {});
  const written = described?.length ?? writtenColumns(statement);
  if (rows[0] && !isArray(rows[0]) && new Set(columns).size < written) {
    throw new UsageError(
      'Two columns share a name, so one was lost in rows that are objects.\n' +
        'Name them apart with AS, or let the query function return { columns, rows } with arrays.',
    );
  }
  const kinds = described?.map(numericKind) ?? [];
  return {
    columns,
    rows: rows.map((row) =>
      columns.map((name, at) => toCell(isArray(row) ? row[at] : row[name], kinds[at])),
    ),
  };
}

function nameOf(column: unknown): string {
  return String(isObject(column) ? column.name : column);
}

/** Drivers in the manner of pg give big numbers as strings, and tell the type beside them. */
function numericKind(column: unknown): Kind | undefined {
  const kind = isObject(column) ? KNOWN_TYPES[Number(column.dataTypeID)]?.kind : undefined;
  return isNumeric(kind) ? kind : undefined;
}

/** How many columns a plain `SELECT` gives at least. */
function writtenColumns(statement: Statement | undefined): number {
  if (statement?.kind !== 'SELECT') return 0;
  const own = statement.tokens.filter(({ depth }) => depth === 0).map(({ text }) => text);
  const list = own.includes('SELECT') ? own.slice(own.indexOf('SELECT')) : [];
  const end = list.findIndex((text) => /^(FROM|UNION|EXCEPT|INTERSECT|ORDER|LIMIT|\[)$/.test(text));
  return (end === -1 ? list : list.slice(0, end)).filter((text) => text === ',').length + 1;
}
