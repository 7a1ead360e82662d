export type { CsvOptions } from '../csv/index.js';
export type { ServerSentEventSpec } from './index.js';
