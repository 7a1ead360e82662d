import {
  clip,
  isDate,
  plural,
  show,
  UsageError,
  type MatcherContext,
  type Verdict,
} from '../../../core/index.js';
import {
  hasOrderBy,
  isQuery,
  splitStatements,
  type DialectName,
  type Statement,
} from '../../../formats/sql/index.js';
import { readConnection, withSession } from '../connections/read.js';
import { dialectOf } from '../dialects/dialect.js';
import { readExpectedRow } from '../results/expected-rows.js';
import { compareInAnyReading } from '../results/readings.js';
import { runStatement } from '../results/run.js';
import { checkCellValue } from '../values/expected.js';

export interface ReturnRowsOptions {
  /** Values for the query's placeholders, which are the driver's own: `?` or `$1`. */
  params?: readonly unknown[];
  /** Whether the order of the rows counts. Default: when the query has its own `ORDER BY`. */
  ordered?: boolean;
}

export async function judgeReturnedRows(
  { matchesValue }: MatcherContext,
  subject: unknown,
  sql: string,
  rows: readonly unknown[],
  { params = [], ordered }: ReturnRowsOptions,
): Promise<Verdict> {
  const connection = readConnection(subject);
  const query = onlyQuery(sql, connection.dialect);
  checkParams(params, connection.dialect);

  const where = `Query: ${clip(query.sql.replace(/\s+/g, ' '), 150)}`;
  const verdict = await withSession(connection, (session) =>
    dialectOf(session).isolate(session, [query], async (): Promise<Verdict> => {
      const result = await runStatement(session, query, params);
      // A query function that gives rows as objects cannot name the columns of an empty result.
      if (result.columns.length === 0 && result.rows.length === 0) {
        const explanation = { expected: plural(rows.length, 'row'), received: '0 rows' };
        return { pass: rows.length === 0, explain: () => explanation };
      }
      const expected = Array.from(rows, (row, at) => readExpectedRow(row, at, result.columns));
      const comparer = { zone: session.zone, matchesValue };
      return compareInAnyReading(session, result, expected, ordered ?? hasOrderBy(query), comparer);
    }),
  );
  return { ...verdict, explain: () => ({ where, ...verdict.explain() }) };
}

function onlyQuery(sql: string, dialect: DialectName): Statement {
  const script = splitStatements(sql, dialect);
  const [query] = script;
  if (!query || script.length > 1) {
    throw new UsageError(`The SQL must be one query, but it has ${script.length} statements.`);
  }
  if (isQuery(query)) return query;
  throw new UsageError(
    `The SQL must be a query that only reads, but it is ${show(query.kind)}. It was not run.`,
  );
}

function checkParams(params: readonly unknown[], dialect: DialectName): void {
  for (const [index, value] of params.entries()) {
    checkCellValue(value, `The parameter at index ${index}`);
    if (dialect !== 'sqlite' || !isDate(value)) continue;
    throw new UsageError('SQLite cannot bind a Date. Pass the text or the number that you store.');
  }
}
