export { database, type Database, type QueryFunction } from './connections/custom.js';
export { judgeQueryCount } from './verdicts/query-count.js';
export { judgeQueryResult, type QueryResultOptions } from './verdicts/query-result.js';
export { judgeReturnedRows, type ReturnRowsOptions } from './verdicts/returned-rows.js';
export { judgeRow, judgeRowCount, type Where } from './verdicts/rows.js';
