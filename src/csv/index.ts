export type { CsvOptions } from './read.js';
export { hasCsvHeader } from './header.js';
export { hasCsvRows, type CsvRow } from './rows.js';
