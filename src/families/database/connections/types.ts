import type { DialectName } from '../../../formats/sql/index.js';
import type { Row } from '../values/cell.js';
import type { ColumnType } from '../values/column-type.js';
import type { Zone } from '../values/dates.js';

export interface Result {
  /** Empty for a statement that gives no rows by its nature. Names may repeat. */
  columns: string[];
  /** Where the driver tells them. */
  types?: ColumnType[];
  rows: Row[];
}

export type Params = readonly unknown[];

/** How the subject deals with a `Date` in a column without a time zone. */
export interface Clock {
  zone: Zone;
  /** For a driver that writes in one zone and reads in another. */
  otherZone?: Zone;
  /** `zone` is only the driver's default, and an ORM on top of it may not keep to that. */
  mayWriteUtc?: boolean;
}

/** One connection, pinned for the length of an assertion. */
export interface Session extends Clock {
  dialect: DialectName;
  /** Where an ORM was told to keep its tables. */
  schema?: string;
  /** The engine runs in this thread, so nothing can interrupt a statement. */
  isEmbedded: boolean;
  /** Runs one statement. A driver that is able to stops reading after `mostRows`. */
  query(sql: string, params?: Params, mostRows?: number): Promise<Result>;
}

export type Work<Outcome> = (session: Session) => Promise<Outcome>;

export type OnSql = (sql: string) => void;

/** What the user passed: a connection, a pool, a query builder or an ORM. */
export interface Connection {
  dialect: DialectName;
  /** The same object for every wrapper of this connection. */
  identity: object;
  /** An engine that is still starting, which the time limit for a connection leaves out. */
  started?: PromiseLike<unknown>;
  /** Calls `work` once a connection is free. */
  pin<Outcome>(work: Work<Outcome>): Promise<Outcome>;
  /** Reports the SQL that is sent from now on. Returns the function that ends that. */
  watch(onSql: OnSql): (() => void) | Promise<() => void>;
  /** Sends a query as an application would, to show that `watch` sees it. */
  probe(sql: string): unknown;
}

/** Returns `undefined` for a subject that is not of its kind. */
export type Reader = (subject: object) => Connection | undefined;
