import { queryMatchers, type QueryMatchers } from './queries.js';
import { rowMatchers, type RowMatchers } from './rows.js';

export interface DatabaseMatchers<R> extends RowMatchers<R>, QueryMatchers<R> {}

export const matchers = { ...rowMatchers, ...queryMatchers };
