import {
  answerCount,
  describeCount,
  isArray,
  isPlainObject,
  mustBe,
  plural,
  show,
  type Count,
  type MatcherContext,
  type MatchesValue,
  type Verdict,
} from '../../../core/index.js';
import { readConnection, withSession } from '../connections/read.js';
import { dialectOf } from '../dialects/dialect.js';
import { holds, isSet, type Condition } from '../rows/conditions.js';
import { reread } from '../rows/readings.js';
import { matchingRows, nearestRows } from '../rows/samples.js';
import { countRows, findRows, type Search } from '../rows/search.js';
import { findColumn, findTable, type Table } from '../rows/table.js';
import { toCellValue } from '../values/expected.js';
import { respell } from '../values/respell.js';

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
  const countOne = async (search: Search): Promise<number> =>
    (await findRows(search, [], 1)).length;
  return searching(context, subject, question, countOne, async (search, found) => {
    const pass = found > 0;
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
  return searching(context, subject, question, countRows, async (search, total) => {
    const { pass, restsOnAbsence } = answerCount(total, count);
    const canSample = pass === context.isNot && (total > 0 || search.conditions.length > 0);
    const sample =
      canSample && (await (total > 0 ? matchingRows(search, total) : nearestRows(search)));
    return {
      pass,
      restsOnAbsence,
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
  count: (search: Search) => Promise<number>,
  answer: (search: Search, found: number) => Promise<Verdict>,
): Promise<Verdict> {
  const connection = readConnection(subject);
  if (!isPlainObject(where)) throw mustBe('The row', 'an object of columns and values', where);
  const entries = Object.entries(where).map(
    ([name, value]) => [name, toCellValue(value, `The value for ${show(name)}`)] as const,
  );

  return withSession(connection, (session) =>
    dialectOf(session).protect(session, async () => {
      const table = await findTable(session, label);
      const conditions: Condition[] = [];
      for (const entry of entries) conditions.push(await toCondition(table, entry, matchesValue));
      if (deletedAt !== undefined) conditions.push(isSet(table, deletedAt));

      const search = { table, conditions };
      const found = await count(search);
      const other = found === 0 ? await reread(search, matchesValue) : undefined;
      if (other && !other.blindSpot) return answer(other.search, await count(other.search));
      return { ...(await answer(search, found)), blindSpots: () => [other?.blindSpot] };
    }),
  );
}

async function toCondition(
  table: Table,
  [name, value]: readonly [string, unknown],
  matchesValue: MatchesValue,
): Promise<Condition> {
  const { session } = table;
  const column = findColumn(table, name);
  if (isPlainObject(value) || isArray(value)) {
    await dialectOf(session).surveyForJson?.(session, table.sql, column);
  }
  const expected = await respell(session, column.name, column, value);
  return holds(table, { column, expected, wanted: show(value) }, matchesValue);
}

function describeConditions({ conditions }: Search): string {
  const parts = conditions.map(({ column, wanted }) => `${column.name}: ${wanted}`);
  return parts.length > 0 ? ` with ${parts.join(', ')}` : '';
}
