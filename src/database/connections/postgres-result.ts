import { KINDS_BY_OID } from '../dialects/postgres/tables.js';
import { isNumeric, isTemporal, toCell } from '../values/cell.js';
import type { Result } from './types.js';

export interface Answer {
  fields: { name: string; dataTypeID: number }[];
  rows: unknown[][];
}

/** These types are read as text, as the drivers' own parsers drop digits or assume a zone. */
export const EXACT_PARSERS: Record<number, (text: string) => string> = Object.fromEntries(
  Object.entries(KINDS_BY_OID)
    .filter(([, kind]) => isNumeric(kind) || isTemporal(kind))
    .map(([oid]) => [oid, String]),
);

export function toResult({ fields, rows }: Answer): Result {
  const kinds = fields.map(({ dataTypeID }) => KINDS_BY_OID[dataTypeID]);
  return {
    columns: fields.map(({ name }) => name),
    rows: rows.map((row) => row.map((value, at) => toCell(value, kinds[at]))),
  };
}
