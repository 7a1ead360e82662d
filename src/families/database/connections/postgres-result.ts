import { describeTypes, readPrinted } from '../dialects/postgres/types.js';
import { toCell, type Cell } from '../values/cell.js';
import type { Params, Session } from './types.js';

/** Values come as PostgreSQL prints them, since the drivers' parsers drop digits or assume a zone. */
export interface Answer {
  fields: { name: string; dataTypeID: number }[];
  rows: unknown[][];
  /** The driver's own parser, for the types of which we know nothing: `interval`, `point`, … */
  parse(printed: string, column: number): unknown;
}

export function postgresQuery(
  send: (sql: string, params: Params) => Promise<Answer>,
): Session['query'] {
  return async (sql, params = []) => {
    const answer = await send(sql, params);
    const types = await describeTypes(
      answer.fields.map(({ dataTypeID }) => dataTypeID),
      async (...question) => (await send(...question)).rows,
    );
    const readRow = (row: unknown[]): Cell[] =>
      types.map((type, at) => {
        const value = row[at];
        if (!type.cast || type.element || typeof value !== 'string') {
          return readPrinted(value, type);
        }
        const cell = toCell(answer.parse(value, at));
        return cell && { ...cell, printed: value };
      });
    return {
      columns: answer.fields.map(({ name }) => name),
      types,
      rows: answer.rows.map(readRow),
    };
  };
}
