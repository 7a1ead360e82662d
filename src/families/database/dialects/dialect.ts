import type { DialectName } from '../../../formats/sql/index.js';
import type { Session } from '../connections/types.js';
import { mysqlSandbox } from './mysql/sandbox.js';
import { mysqlTables } from './mysql/tables.js';
import { postgresSandbox } from './postgres/sandbox.js';
import { postgresTables } from './postgres/tables.js';
import { sqliteSandbox } from './sqlite/sandbox.js';
import { sqliteTables } from './sqlite/tables.js';
import type { Dialect } from './types.js';

const DIALECTS: Record<DialectName, Dialect> = {
  sqlite: { ...sqliteTables, ...sqliteSandbox },
  postgres: { ...postgresTables, ...postgresSandbox },
  mysql: { ...mysqlTables, ...mysqlSandbox },
};

export function dialectOf({ dialect }: Pick<Session, 'dialect'>): Dialect {
  return DIALECTS[dialect];
}
