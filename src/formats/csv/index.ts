export { detectDelimiter, refuseTitle } from './dialect.js';
export { parseRows, sample, type Row, type Source } from './records.js';
