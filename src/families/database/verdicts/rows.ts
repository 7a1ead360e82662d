import {
  describeCount,
  isPlainObject,
  matchesCount,
  mustBe,
  plural,
  show,
  type Count,
  type MatcherContext,
  type Verdict,
} from '../../../core/index.js';
import { readConnection, withSession } from '../connections/read.js';
import { dialectOf } from '../dialects/dialect.js';
import { holds, isSet } from '../rows/conditions.js';
import { matchingRows, nearestRows } from '../rows/samples.js';
import { countRows, findRows, type Search } from '../rows/search.js';
import { findTable } from '../rows/table.js';
import { checkCellValue } from '../values/expected.js';

/**
 * Columns and what they hold: a string, number, bigint, boolean, `null`, `Date`, bytes or JSON
 * data, or a RegExp, predicate or asymmetric matcher.
 */
export type Where = object;

export interface RowQuestion {
  table: string;
  where: Where;
  /** A column that must not be NULL. */
  deletedAt?: string;
}

export function judgeRow(
  context: MatcherContext,
  subject: unknown,
  question: RowQuestion,
): Promise<Verdict> {
  if (isPlainObject(question.where) && Object.keys(question.where).length === 0) {
    const advice = 'To ask for any row at all, use toHaveRowCount(table, { min: 1 }).';
    throw mustBe('The row', 'an object with at least one column', question.where, advice);
  }
  return searching(context, subject, question, async (search) => {
    const pass = (await findRows(search, [], 1)).length > 0;
    const fails = pass === context.isNot;
    const sample = fails && (await (pass ? matchingRows(search) : nearestRows(search)));
    const row = `row${describeConditions(search)}`;
    const miss = sample ? 'no such row' : 'an empty table';
    return {
      pass,
      explain: () => ({
        where: `Table ${search.table.label}`,
        expected: `a ${row}`,
        expectedNot: `no ${row}`,
        received: pass ? 'such a row' : miss,
        details: [sample],
      }),
    };
  });
}

export function judgeRowCount(
  context: MatcherContext,
  subject: unknown,
  question: RowQuestion,
  count: Count,
): Promise<Verdict> {
  return searching(context, subject, question, async (search) => {
    const total = await countRows(search);
    const pass = matchesCount(total, count);
    const canSample = pass === context.isNot && (total > 0 || search.conditions.length > 0);
    const sample =
      canSample && (await (total > 0 ? matchingRows(search, total) : nearestRows(search)));
    return {
      pass,
      explain: () => ({
        where: `Table ${search.table.label}`,
        expected: `${describeCount(count, 'row')}${describeConditions(search)}`,
        received: plural(total, 'row'),
        details: [sample],
      }),
    };
  });
}

function searching(
  { matchesValue }: MatcherContext,
  subject: unknown,
  { table: label, where, deletedAt }: RowQuestion,
  answer: (search: Search) => Promise<Verdict>,
): Promise<Verdict> {
  const connection = readConnection(subject);
  if (!isPlainObject(where)) throw mustBe('The row', 'an object of columns and values', where);
  const entries = Object.entries(where);
  for (const [name, value] of entries) checkCellValue(value, `The value for ${show(name)}`);

  return withSession(connection, (session) =>
    dialectOf(session).protect(session, async () => {
      const table = await findTable(session, label);
      const conditions = entries.map(([name, value]) => holds(table, name, value, matchesValue));
      if (deletedAt !== undefined) conditions.push(isSet(table, deletedAt));
      return answer({ table, conditions });
    }),
  );
}

function describeConditions({ conditions }: Search): string {
  const parts = conditions.map(({ column, wanted }) => `${column.name}: ${wanted}`);
  return parts.length > 0 ? ` with ${parts.join(', ')}` : '';
}
