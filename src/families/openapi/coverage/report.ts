import type { CheckEntry, DocumentEntry, Ledger } from './ledger.js';

export interface Report {
  text: string;
  /** Why the run fails, if it does. */
  failure?: string;
}

interface Row {
  operation: string;
  checked: string[];
  unchecked: string[];
}

/** `minimum` is the percentage of each document's operations that has to be checked. */
export function reportOn({ documents, checks }: Ledger, minimum = 0): Report {
  if (documents.length === 0) {
    const text = 'OpenAPI coverage: no test used a document.';
    return {
      text,
      failure:
        minimum > 0 ? `No operation was checked, but the minimum is ${minimum}%.` : undefined,
    };
  }
  const reports = documents
    .toSorted((a, b) => a.name.localeCompare(b.name, 'en') || a.id.localeCompare(b.id, 'en'))
    .map((document) => reportOnDocument(document.name, rowsOf(document, checks), minimum));
  return {
    text: reports.map(({ text }) => text).join('\n\n'),
    failure: reports.flatMap(({ failure }) => failure ?? []).join('\n') || undefined,
  };
}

function rowsOf({ id, operations }: DocumentEntry, checks: CheckEntry[]): Row[] {
  const seen = new Set(
    checks
      .filter(([document]) => document === id)
      .map(([, operation, status]) => `${status} ${operation}`),
  );
  return operations.map(([operation, statuses]) => ({
    operation,
    checked: statuses.filter((status) => seen.has(`${status} ${operation}`)),
    unchecked: statuses.filter((status) => !seen.has(`${status} ${operation}`)),
  }));
}

function reportOnDocument(name: string, rows: Row[], minimum: number): Report {
  const operations = rows.filter(({ checked }) => checked.length > 0).length;
  const checked = rows.flatMap((row) => row.checked).length;
  const statuses = checked + rows.flatMap((row) => row.unchecked).length;
  const heading = `OpenAPI coverage of ${name}: ${operations} of ${rows.length} operations (${percentage(operations, rows.length)}), ${checked} of ${statuses} statuses`;

  const gaps = rows.filter((row) => row.unchecked.length > 0 || row.checked.length === 0);
  const cells = gaps.map((row) => [
    row.operation,
    row.checked.join(' ') || '-',
    row.unchecked.join(' ') || '-',
  ]);
  const isEnough = minimum === 0 || (rows.length > 0 && operations * 100 >= minimum * rows.length);
  return {
    text:
      gaps.length > 0
        ? `${heading}\n\n${table([['Operation', 'Checked', 'Not checked'], ...cells])}`
        : heading,
    failure: isEnough
      ? undefined
      : `${percentage(operations, rows.length)} of the operations of ${name} were checked, but the minimum is ${minimum}%.`,
  };
}

/** Rounded down, so that 100% means all. */
function percentage(part: number, whole: number): string {
  return `${whole === 0 ? 0 : Math.floor((part * 1000) / whole) / 10}%`;
}

function table(rows: string[][]): string {
  const widthOf = (column: number): number =>
    rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0);
  const widths = [widthOf(0), widthOf(1), 0];
  return rows
    .map((row) => `  ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')}`)
    .join('\n');
}
