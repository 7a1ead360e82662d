import type { Kind } from './cell.js';

/** What the database tells about a column of a table or of a result. */
export interface ColumnType {
  /** As the catalogue names it, in lower case. */
  type: string;
  /** Absent where the column may hold anything. */
  kind?: Kind;
  /** Of an enum. */
  labels?: string[];
  /** Of a PostgreSQL array. */
  element?: ColumnType;
  /** The name in SQL of a PostgreSQL type that has several spellings for a value, as `time` has. */
  cast?: string;
  /** How many digits of a second a timestamp keeps. */
  precision?: number;
}
