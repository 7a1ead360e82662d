import type { Statement } from '../../../formats/sql/index.js';
import type { Params, Result, Session } from '../connections/types.js';
import type { Cell, Datum, Row } from '../values/cell.js';
import type { ColumnType } from '../values/column-type.js';

export interface TableName {
  schema?: string;
  name: string;
}

export interface Column extends ColumnType {
  name: string;
  isKey: boolean;
  /** In SQLite, where any column may. Known only where JSON is looked for. */
  holdsBlobs?: boolean;
}

/** Adds a parameter and returns its placeholder. Calls must come in the order of the text. */
export type Bind = (value: string | number) => string;

/** What is needed to look for rows. */
export interface Tables {
  quote: (name: string) => string;
  placeholder(position: number): string;
  /** Empty when there is no such table or view. */
  columnsOf(session: Session, table: TableName): Promise<Column[]>;
  /** Qualified where they have to be. */
  tableNames(session: Session): Promise<string[]>;
  /** True where `field` holds exactly `wanted`, without coercion and whatever its collation. */
  equals(field: string, wanted: Datum, bind: Bind, column: Column): string;
  /** `equals` can only narrow the search for JSON in that column, not decide it. */
  isRoughForJson(column: Column, json: string): boolean;
  /** One value that is no pattern, as the column would store it. Labels go past `checkLabel`. */
  respell(
    session: Session,
    column: ColumnType,
    value: unknown,
    checkLabel: (label: string) => void,
  ): unknown;
  /** Adds what the catalogue knows to a cell from a query function, which tells no types. */
  retype(cell: Cell, column: Column): Cell;
  /** Finds out what `equals` has to know about the column, to look for JSON in it. */
  surveyForJson?: (session: Session, table: string, column: Column) => Promise<void>;
  /** Gives blobs their `printed` text, where they hold JSON in a form of the database's own. */
  printBlobs?: (session: Session, rows: Row[]) => Promise<void>;
  asText(field: string): string;
  /** Keeps a statement that fails in `work` from spoiling the transaction around it. */
  protect<Outcome>(session: Session, work: () => Promise<Outcome>): Promise<Outcome>;
}

/** A table, view or other object, with what defines it in words that do not depend on spelling. */
export interface SchemaObject extends TableName {
  type: string;
  /** How a message names it. */
  label: string;
  facts: string[];
}

/** What is needed to run somebody's SQL and leave no trace. */
export interface Sandbox {
  /** Tested against a statement's kind: those that can be rolled back and compared. */
  allowed: RegExp;
  /** Runs `work`, which runs `script`, and undoes all of it. Throws where that is not possible. */
  isolate<Outcome>(
    session: Session,
    script: readonly Statement[],
    work: () => Promise<Outcome>,
  ): Promise<Outcome>;
  /** Wraps the runs that are to be compared. */
  together?: <Outcome>(session: Session, work: () => Promise<Outcome>) => Promise<Outcome>;
  /** Within `isolate`, and within the time limit. It may stop reading after `mostRows`. */
  run(session: Session, statement: Statement, params: Params, mostRows: number): Promise<Result>;
  describe(session: Session): Promise<SchemaObject[]>;
}

export type Dialect = Tables & Sandbox;
