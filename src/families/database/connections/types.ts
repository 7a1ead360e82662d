import type { DialectName } from '../../../formats/sql/index.js';
import type { Row } from '../values/cell.js';
import type { Zone } from '../values/dates.js';

export interface Result {
  /** Empty for a statement that gives no rows by its nature. Names may repeat. */
  columns: string[];
  rows: Row[];
}

export type Params = readonly unknown[];

/** One connection, pinned for the length of an assertion. */
export interface Session {
  dialect: DialectName;
  zone: Zone;
  /** The engine runs in this thread, so nothing can interrupt a statement. */
  isEmbedded: boolean;
  /** Runs one statement. A driver that is able to stops reading after `mostRows`. */
  query(sql: string, params?: Params, mostRows?: number): Promise<Result>;
}

export type Work<Outcome> = (session: Session) => Promise<Outcome>;

/** What the user passed: a connection, a pool or a query builder. */
export interface Connection {
  dialect: DialectName;
  /** The same object for every wrapper of this connection. */
  identity: object;
  pin<Outcome>(work: Work<Outcome>): Promise<Outcome>;
  /** Reports the SQL that is sent from now on. Returns the function that ends that. */
  watch(onSql: (sql: string) => void): (() => void) | Promise<() => void>;
}

/** Returns `undefined` for a subject that is not of its driver. */
export type Reader = (subject: object) => Connection | undefined;
