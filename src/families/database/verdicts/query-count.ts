import {
  answerCount,
  clip,
  describeCount,
  listing,
  plural,
  type BlindSpot,
  type Count,
  type Verdict,
} from '../../../core/index.js';
import { splitStatements, type Statement } from '../../../formats/sql/index.js';
import { readConnection } from '../connections/read.js';
import { recordSql } from '../connections/record-sql.js';

/** Drivers differ in which of these they send unasked, so none counts. */
const TRANSACTION_CONTROL =
  /^(BEGIN(?! NOT\b)|START TRANSACTION|SET TRANSACTION|COMMIT|END|ROLLBACK|ABORT|SAVEPOINT|RELEASE)\b/;

const NOT_WATCHED: BlindSpot = {
  unseen: 'A test query on this connection was not seen, so others may have gone unseen too.',
  remedy: 'If it is a mock or a wrapper, pass the real connection, pool or ORM.',
};

export async function judgeQueryCount(
  action: () => unknown,
  subject: unknown,
  count: Count,
): Promise<Verdict> {
  const connection = readConnection(subject, 'The first argument');
  const { sent, isWatched } = await recordSql(connection, action);
  const statements = sent
    .flatMap((sql) => splitStatements(sql, connection.dialect))
    .filter((statement) => !controlsTransaction(statement));

  return {
    ...answerCount(statements.length, count),
    blindSpots: () => [!isWatched && NOT_WATCHED],
    explain: () => ({
      expected: describeCount(count, 'query', 'queries'),
      received: plural(statements.length, 'query', 'queries'),
      details: [statements.length > 0 && listGroups(statements)],
    }),
  };
}

function controlsTransaction({ tokens: [first, second] }: Statement): boolean {
  return TRANSACTION_CONTROL.test(`${first?.text} ${second?.text}`);
}

/** The most repeated come first, which is where an N+1 shows. */
function listGroups(statements: Statement[]): string {
  const groups = new Map<string, number>();
  for (const shape of statements.map(shapeOf)) groups.set(shape, (groups.get(shape) ?? 0) + 1);
  const sorted = [...groups].sort(([, one], [, other]) => other - one);
  const width = String(sorted[0]?.[1]).length;
  const line = ([shape, times]: [string, number]): string =>
    `${String(times).padStart(width)} × ${clip(shape, 180)}`;
  return listing('Queries:', sorted, line, 20);
}

/** On one line, and with `?` for each value, so that repeats look alike and no secret shows. */
function shapeOf({ sql, tokens }: Statement): string {
  const parts = tokens.map(({ type, start, end }, at) => {
    const space = at > 0 && start > (tokens[at - 1]?.end ?? 0) ? ' ' : '';
    return space + (type === 'string' || type === 'number' ? '?' : sql.slice(start, end));
  });
  return parts.join('');
}
