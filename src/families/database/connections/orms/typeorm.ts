import { hasMethods, isObject, UsageError } from '../../../../core/index.js';
import type { DialectName } from '../../../../formats/sql/index.js';
import type { Reader } from '../types.js';
import { watchCalls } from '../watch-calls.js';
import { driverAmong, unsupported, withHabits } from './underneath.js';

interface QueryRunner {
  driver: object;
  isReleased: boolean;
  connect(): Promise<object>;
  release(): Promise<void>;
  query(sql: string): Promise<unknown>;
  startTransaction(): unknown;
}

interface DataSource {
  driver: object;
  isInitialized: boolean;
  options: { type: string; schema?: string };
  createQueryRunner(): QueryRunner;
  getRepository(): unknown;
}

const DIALECTS = new Map<string, DialectName>([
  ['better-sqlite3', 'sqlite'],
  ['sqlite', 'sqlite'],
  ['postgres', 'postgres'],
  ['mysql', 'mysql'],
  ['mariadb', 'mysql'],
]);

/** Takes a data source, an entity manager, a repository or a query runner. */
export const readTypeOrm: Reader = (subject) => {
  const { manager = subject } = subject as { manager?: unknown };
  if (!isObject(manager)) return undefined;
  const source = manager.dataSource ?? manager.connection;
  if (!hasMethods<DataSource>(source, 'createQueryRunner', 'getRepository')) return undefined;
  // That of a transaction. A data source borrows one for each query.
  const own = manager.queryRunner as QueryRunner | undefined;

  const { type, schema } = source.options;
  const refusal = (): UsageError =>
    unsupported('TypeORM', 'pg, mysql2, better-sqlite3 and sqlite3', type);
  const dialect = DIALECTS.get(type);
  if (!dialect) throw refusal();
  if (!source.isInitialized) {
    throw new UsageError(
      'The TypeORM data source is not initialized.\nAwait its initialize() first.',
    );
  }
  if (own?.isReleased) throw new UsageError('The TypeORM transaction or query runner has ended.');

  async function withRunner<Outcome>(
    use: (runner: QueryRunner) => Outcome | Promise<Outcome>,
  ): Promise<Outcome> {
    const runner = own ?? (source as DataSource).createQueryRunner();
    try {
      return await use(runner);
    } finally {
      // With SQLite, all share one runner.
      if (!own && dialect !== 'sqlite') await runner.release();
    }
  }
  return {
    dialect,
    identity: source,
    pin: (work) =>
      withRunner(async (runner) =>
        driverAmong([await runner.connect()], refusal).pin(withHabits(work, { schema })),
      ),
    watch: (onSql) =>
      withRunner((sample) =>
        watchCalls(sample, ['query', 'stream'], (runner: QueryRunner, [sql]: [string]) => {
          if (own ? runner === own : runner.driver === source.driver) onSql(sql);
        }),
      ),
    probe: (sql) => withRunner((runner) => runner.query(sql)),
  };
};
