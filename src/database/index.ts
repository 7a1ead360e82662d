export { matchesQueryResult, type QueryResultOptions } from './comparison/verdict.js';
export {
  database,
  type Database,
  type DatabaseDialect,
  type QueryFunction,
} from './connections/custom.js';
export { runsQueries } from './queries/verdict.js';
export { returnsRows, type ReturnRowsOptions } from './results/returns-rows.js';
export { hasRow, hasRowCount, type Where } from './rows/verdicts.js';
