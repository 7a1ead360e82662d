import { randomUUID } from 'node:crypto';
import { hasMethods, intercept, isObject, UsageError } from '../../../../core/index.js';
import type { DialectName } from '../../../../formats/sql/index.js';
import { privateFields } from '../private-fields.js';
import type { Reader } from '../types.js';
import { ownerOf, PROBE, watchCalls } from '../watch-calls.js';
import { driverAmong, unsupported, withHabits } from './underneath.js';

interface Prisma {
  $queryRawUnsafe(sql: string): PromiseLike<unknown>;
  $executeRawUnsafe(): unknown;
  _engine: { start(): Promise<void> };
  _engineConfig: { activeProvider: string; adapter?: object };
}

/** A driver adapter, or one of its transactions. */
interface Queryable {
  adapterName: string;
  client?: unknown;
  queryRaw(): unknown;
  getConnectionInfo?(): { schemaName?: string };
}

interface TransactionManager {
  driverAdapter: Queryable;
  transactions: Map<string, { transaction?: Queryable }>;
  getTransaction(): unknown;
}

type Sent = [{ sql: string }];

const DIALECTS = new Map<string, DialectName>([
  ['sqlite', 'sqlite'],
  ['postgresql', 'postgres'],
  ['postgres', 'postgres'],
  ['mysql', 'mysql'],
]);

export const readPrisma: Reader = (prisma) => {
  if (!hasMethods<Prisma>(prisma, '$queryRawUnsafe', '$executeRawUnsafe')) return undefined;
  const provider = prisma._engineConfig?.activeProvider;
  const dialect = DIALECTS.get(provider);
  if (!dialect) throw unsupported('Prisma', 'PostgreSQL, MySQL and SQLite', provider);

  return {
    dialect,
    identity: prisma._engine,
    async pin(work) {
      const manager = await managerOf(prisma);
      const { driverAdapter: adapter } = manager;
      const { client } = (await transactionOf(prisma, manager)) ?? adapter;
      const driver = driverAmong([client], () =>
        unsupported(
          'Prisma',
          'the adapters for pg, mariadb, better-sqlite3 and libSQL',
          adapter.adapterName,
        ),
      );
      const schema = adapter.getConnectionInfo?.().schemaName;
      return driver.pin(withHabits(work, { zone: 'Z', schema }));
    },
    async watch(onSql) {
      if ('$replica' in prisma) {
        throw new UsageError(
          'Queries cannot be counted on a Prisma client with read replicas.\n' +
            'Pass its $primary() or its $replica().',
        );
      }
      const manager = await managerOf(prisma);
      const own = await transactionOf(prisma, manager);
      const isOwn = (by: Queryable): boolean =>
        own ? by === own : by === manager.driverAdapter || openIn(manager).includes(by);
      return watchCalls(
        manager.driverAdapter,
        ['queryRaw', 'executeRaw'],
        (by: Queryable, [query]: Sent) => {
          if (isOwn(by)) onSql(query.sql);
        },
      );
    },
    probe: (sql) => prisma.$queryRawUnsafe(sql),
  };
};

async function managerOf({
  _engine: engine,
  _engineConfig: config,
}: Prisma): Promise<TransactionManager> {
  if (config.adapter) await engine.start();
  const executors = Object.values(privateFields(engine)).map((state) =>
    isObject(state) && isObject(state.engine) ? state.engine.executor : undefined,
  );
  const manager = Object.values(privateFields(executors.find(Boolean))).find((field) =>
    hasMethods<TransactionManager>(field, 'getTransaction'),
  );
  if (manager?.driverAdapter && manager.transactions) return manager;
  throw new UsageError(
    'Prisma is supported with a driver adapter and without its Rust engine, as in Prisma 7, on Node.\n' +
      'With another setup, look at rows through a connection of your own, such as a pg pool.',
  );
}

function openIn({ transactions }: TransactionManager): (Queryable | undefined)[] {
  return [...transactions.values()].map(({ transaction }) => transaction);
}

/**
 * The transaction that this client's queries go to. Test helpers hide one behind a client that
 * looks like any other, so a query is followed, and stopped before it reaches the database.
 */
async function transactionOf(
  prisma: Prisma,
  manager: TransactionManager,
): Promise<Queryable | undefined> {
  const open = openIn(manager);
  if (open.length === 0 && '$connect' in prisma) return undefined;

  let reached: Queryable | undefined;
  const owner = ownerOf(manager.driverAdapter, 'queryRaw');
  const sql = `${PROBE} /* ${randomUUID()} */`;
  const stop = intercept<Sent>(owner, 'queryRaw', function (proceed, query) {
    if (!query.sql.startsWith(sql)) return proceed(query);
    reached = open.find((transaction) => transaction === this);
    return Promise.resolve({ columnNames: [], columnTypes: [], rows: [] });
  });
  try {
    await prisma.$queryRawUnsafe(sql);
    return reached;
  } finally {
    stop();
  }
}
