import { didYouMean, isUsageError, show, SubjectError, UsageError } from '../../../core/index.js';
import {
  isQuery,
  namesIn,
  tokensOf,
  type DialectName,
  type Statement,
} from '../../../formats/sql/index.js';
import type { Result, Session } from '../connections/types.js';
import { qualify } from '../dialects/common.js';
import { dialectOf } from '../dialects/dialect.js';
import type { SchemaObject } from '../dialects/types.js';
import { runStatement } from '../results/run.js';

export interface Output {
  statement: Statement;
  result: Result;
}

export interface Snapshot extends SchemaObject {
  content?: Result;
}

export interface Outcome {
  /** Of the statements that give rows. */
  outputs: Output[];
  /** The database afterwards. Empty when the script only reads. */
  objects: Snapshot[];
}

const VERBS = `SELECT WITH VALUES INSERT REPLACE UPDATE DELETE MERGE TRUNCATE CREATE ALTER DROP
  ABORT ANALYZE ATTACH BEGIN CALL CHECKPOINT CLOSE CLUSTER COMMENT COMMIT COPY DEALLOCATE DECLARE
  DESC DESCRIBE DETACH DISCARD DO END EXECUTE EXPLAIN FETCH FLUSH GRANT HANDLER KILL LISTEN LOAD LOCK
  NOTIFY OPTIMIZE PRAGMA PREPARE REFRESH REINDEX RELEASE RENAME REPAIR RESET REVOKE ROLLBACK
  SAVEPOINT SET SHOW SHUTDOWN START UNLOCK USE VACUUM XA`.split(/\s+/);

/** SQL that the database rejects, or would. */
export class BrokenStatement extends UsageError {
  constructor(
    reason: string,
    readonly statement: Statement,
  ) {
    super(reason);
  }
}

export function isBroken(error: unknown): error is BrokenStatement {
  return isUsageError(error) && 'statement' in error;
}

/** Only the kinds of statement that are known to be safe are ever run. */
export function checkScript(script: Statement[], dialect: DialectName): void {
  for (const statement of script) {
    const { kind, tokens } = statement;
    if (dialectOf({ dialect }).allowed.test(kind)) continue;

    const [verb = ''] = kind.split(' ');
    if (!VERBS.includes(verb) && tokens[0]?.type !== 'hidden') {
      const reason = `Syntax error: no statement starts with ${show(verb)}.`;
      throw new BrokenStatement(`${reason} ${didYouMean(verb, VERBS) ?? ''}`.trim(), statement);
    }
    throw new SubjectError(
      `It was not run, as ${kind} could not be rolled back, or its effect could not be compared.`,
    );
  }
}

/** Runs a script and rolls it back. `others` are the scripts that it will be compared with. */
export function tryScript(
  session: Session,
  script: Statement[],
  others: Statement[],
): Promise<Outcome> {
  const both = [...script, ...others];
  return dialectOf(session).isolate(session, script, async () => ({
    outputs: await outputsOf(session, script),
    objects: both.every(isQuery) ? [] : await snapshot(session, namesIn(tokensOf(both))),
  }));
}

export async function outputsOf(session: Session, script: Statement[]): Promise<Output[]> {
  const outputs: Output[] = [];
  for (const statement of script) {
    const result = await run(session, statement);
    if (isQuery(statement) || result.columns.length > 0) outputs.push({ statement, result });
  }
  return outputs;
}

function run(session: Session, statement: Statement, what?: string): Promise<Result> {
  return runStatement(session, statement, [], what).catch((error: unknown) => {
    const isFromDatabase = isUsageError(error) && error.cause !== undefined;
    throw isFromDatabase ? new BrokenStatement(error.message, statement) : error;
  });
}

/** Every table is read, as triggers and cascades reach any. A view is read if a script names it. */
async function snapshot(session: Session, names: Set<string>): Promise<Snapshot[]> {
  const dialect = dialectOf(session);
  const objects: Snapshot[] = await dialect.describe(session);
  for (const object of objects) {
    const { type, name, label } = object;
    if (type !== 'table' && !(type === 'view' && names.has(name.toUpperCase()))) continue;

    const sql = `SELECT * FROM ${qualify(object, dialect.quote)}`;
    object.content = await run(
      session,
      { sql, tokens: [], kind: 'SELECT' },
      `The ${type} ${label}`,
    );
  }
  return objects;
}
