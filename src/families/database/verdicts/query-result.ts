import {
  clip,
  isUsageError,
  SubjectError,
  UsageError,
  type Explanation,
  type MatcherContext,
  type Verdict,
} from '../../../core/index.js';
import { isQuery, splitStatements, type Statement } from '../../../formats/sql/index.js';
import { compareOutcomes, explainStatements, type Rules } from '../comparison/outcomes.js';
import { explainPhrases } from '../comparison/phrases.js';
import type { Difference } from '../comparison/results.js';
import {
  checkScript,
  isBroken,
  tryScript,
  type BrokenStatement,
  type Outcome,
} from '../comparison/scripts.js';
import { readConnection, withSession } from '../connections/read.js';
import { dialectOf } from '../dialects/dialect.js';
import { explainEqual } from '../results/row-diffs.js';

export interface QueryResultOptions {
  /** Whether the order of rows counts. Default: when the reference has its own `ORDER BY`. */
  ordered?: boolean;
  /** Whether the order of columns counts. Default: `false`. */
  columnOrder?: boolean;
  /**
   * Keywords, names or phrases that the SQL must use, such as `'GROUP BY'`. A RegExp is tried on
   * the SQL without its strings and comments.
   */
  require?: string | RegExp | readonly (string | RegExp)[];
  /** The same, for what the SQL must not use. */
  forbid?: string | RegExp | readonly (string | RegExp)[];
}

export function judgeQueryResult(
  { isNot }: MatcherContext,
  subject: unknown,
  sql: string,
  referenceSql: string,
  { ordered, columnOrder = false, require: required, forbid }: QueryResultOptions,
): Promise<Verdict> {
  const connection = readConnection(subject);
  const { dialect } = connection;
  const script = splitStatements(sql, dialect);
  const reference = splitStatements(referenceSql, dialect);
  if (reference.length === 0) throw new UsageError('The reference has no statement.');
  const breach = explainPhrases(sql, script, dialect, required, forbid);

  return withSession(connection, (session) => {
    const { together = (_, work) => work() } = dialectOf(session);
    return together(session, async () => {
      const rules = { session, reference, ordered, columnOrder };
      const expected = await tryReference(rules, script);
      try {
        checkScript(script, dialect);
        const difference = breach ? () => breach : await differenceFrom(expected, script, rules);
        return { pass: !difference, explain: difference ?? (() => explainSame(expected)) };
      } catch (error) {
        if (!isBroken(error)) throw error;
        // SQL that does not run has no result that could differ.
        if (isNot) throw new SubjectError(`The SQL does not run.\n\n${describeBroken(error)}`);
        const explanation = { expected: 'SQL that runs', received: 'an error' };
        return {
          pass: false,
          explain: () => ({ ...explanation, details: [describeBroken(error)] }),
        };
      }
    });
  });
}

/** Whatever is wrong with the reference is the mistake of the test's author. */
async function tryReference({ session, reference }: Rules, script: Statement[]): Promise<Outcome> {
  try {
    checkScript(reference, session.dialect);
    return await tryScript(session, reference, script);
  } catch (error) {
    if (!isUsageError(error)) throw error;
    const reason = isBroken(error) ? describeBroken(error) : error.message;
    throw new UsageError(`The reference cannot be used.\n\n${reason}`);
  }
}

async function differenceFrom(
  expected: Outcome,
  script: Statement[],
  rules: Rules,
): Promise<Difference | undefined> {
  const { session, reference } = rules;
  const statements = explainStatements(reference, script);
  const hasOtherAim = script.length === 0 || script.every(isQuery) !== reference.every(isQuery);
  if (statements && hasOtherAim) return () => statements;

  const received = await tryScript(session, script, reference);
  const difference = await compareOutcomes(expected, received, rules);
  if (!difference) return undefined;

  // If the clock ticked between the two runs, a later run of the reference has the same time.
  const again = await tryReference(rules, script);
  const drift = await compareOutcomes(expected, again, rules);
  if (drift && !(await compareOutcomes(again, received, rules))) return undefined;
  if (drift && (await compareOutcomes(again, await tryReference(rules, script), rules))) {
    throw new UsageError(
      'The reference has another outcome each time it runs, so nothing can match it.\n' +
        'Look for random values or the current time, also in the defaults of columns.',
    );
  }
  return statements ? () => withStatements(difference(), statements, reference) : difference;
}

function withStatements(
  explanation: Explanation,
  statements: Explanation,
  reference: Statement[],
): Explanation {
  if (reference.every(isQuery)) return statements;
  const note = `The reference has ${statements.expected}. The SQL has ${statements.received}.`;
  return { ...explanation, details: [note, ...(explanation.details ?? [])] };
}

function describeBroken({ message, statement }: BrokenStatement): string {
  return `${message}\nIn: ${clip(statement.sql.replace(/\s+/g, ' '), 150)}`;
}

function explainSame({ outputs, objects }: Outcome): Explanation {
  const [first] = outputs;
  if (first && objects.length === 0) return explainEqual(first.result);
  return { expectedNot: "another effect than the reference's", received: 'the same tables' };
}
