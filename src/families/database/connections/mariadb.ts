import { hasMethods, isArray, UsageError } from '../../../core/index.js';
import { TIME, toResult } from './mysql-result.js';
import type { Connection, Params, Reader, Session } from './types.js';

interface Column {
  name(): string;
  columnType: number;
  scale: number;
  dataTypeName?: string;
  isDataTypeFormatJson(): boolean;
  isSet(): boolean;
}

interface Answer extends Array<unknown[]> {
  meta?: Column[];
}

interface MariaConnection {
  query(options: object): Promise<Answer>;
  prepare(sql: string): Promise<{
    execute(params: Params, options: object): Promise<Answer>;
    close(): void;
  }>;
  serverVersion(): string;
  importFile(): unknown;
  release(): Promise<void>;
}

interface MariaPool {
  getConnection(): Promise<MariaConnection>;
  idleConnections(): number;
  importFile(): unknown;
}

/** These override the user's settings, so that every value arrives whole. */
const OPTIONS = {
  rowsAsArray: true,
  nestTables: false,
  metaAsArray: false,
  namedPlaceholders: false,
  dateStrings: true,
  bigIntAsNumber: false,
  decimalAsNumber: false,
  autoJsonMap: false,
  jsonStrings: true,
  bitOneIsBoolean: false,
  typeCast: (_: unknown, next: () => unknown): unknown => next(),
};

/** The promise flavour, which is the one that Prisma uses. */
export const readMariaDb: Reader = (subject) => {
  if (hasMethods<MariaConnection>(subject, 'prepare', 'serverVersion', 'importFile')) {
    return connect(subject, (work) => work(toSession(subject)));
  }
  if (!hasMethods<MariaPool>(subject, 'getConnection', 'idleConnections', 'importFile')) {
    return undefined;
  }
  return connect(subject, async (work) => {
    const taken = await subject.getConnection();
    return work(toSession(taken)).finally(() => taken.release());
  });
};

function connect(identity: object, pin: Connection['pin']): Connection {
  const refuse = (): never => {
    throw new UsageError(
      'Queries cannot be counted on the mariadb driver.\nPass the ORM that uses it.',
    );
  };
  return { dialect: 'mysql', identity, pin, watch: refuse, probe: refuse };
}

function toSession(connection: MariaConnection): Session {
  // A prepared statement is bound by the server, which also refuses a second statement.
  const execute = async (sql: string, params: Params): Promise<Answer> => {
    const prepared = await connection.prepare(sql);
    return prepared.execute(params, OPTIONS).finally(() => prepared.close());
  };
  return {
    dialect: 'mysql',
    zone: 'local',
    mayWriteUtc: true,
    isEmbedded: false,
    async query(sql, params) {
      const answer = await (params ? execute(sql, params) : connection.query({ ...OPTIONS, sql }));
      const { meta: columns = [] } = answer;
      const fields = columns.map((column) => ({
        name: column.name(),
        columnType: column.columnType,
        decimals: column.scale,
        extendedTypeName: column.dataTypeName,
        extendedFormat: column.isDataTypeFormatJson() ? 'json' : undefined,
      }));
      const rows = (isArray(answer) ? answer : []).map((row) =>
        columns.map((column, at) => asPrinted(row[at], column)),
      );
      return toResult(rows, fields);
    },
  };
}

/** The driver splits a SET, and pads the fraction of a TIME. */
function asPrinted(value: unknown, column: Column): unknown {
  if (isArray(value) && column.isSet()) return value.join(',');
  if (column.columnType !== TIME || typeof value !== 'string') return value;
  const [whole, fraction = ''] = value.split('.');
  const digits = Math.min(column.scale, 6);
  return digits === 0 ? whole : `${whole}.${fraction.padEnd(digits, '0').slice(0, digits)}`;
}
