import { KINDS_BY_OID } from '../dialects/postgres/tables.js';
import { isNumeric, isTemporal, toCell } from '../values/cell.js';
import { readJson } from '../values/json.js';
import type { Result } from './types.js';

export interface Answer {
  fields: { name: string; dataTypeID: number }[];
  rows: unknown[][];
}

/** In place of the drivers' own parsers, which drop digits or assume a zone. */
export const EXACT_PARSERS: Record<number, (text: string) => unknown> = Object.fromEntries(
  Object.entries(KINDS_BY_OID)
    .filter(([, kind]) => kind === 'json' || isNumeric(kind) || isTemporal(kind))
    .map(([oid, kind]) => [oid, kind === 'json' ? readJson : String]),
);

export function toResult({ fields, rows }: Answer): Result {
  const kinds = fields.map(({ dataTypeID }) => KINDS_BY_OID[dataTypeID]);
  return {
    columns: fields.map(({ name }) => name),
    rows: rows.map((row) => row.map((value, at) => toCell(value, kinds[at]))),
  };
}
