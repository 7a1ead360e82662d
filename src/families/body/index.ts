export type { CsvOptions } from './csv/read.js';
export type { ServerSentEventSpec } from './event-spec.js';
export { judgeBody } from './verdicts/body.js';
export { judgeCsvHeader } from './verdicts/csv-header.js';
export { judgeCsvRows, type CsvRow } from './verdicts/csv-rows.js';
export { judgeDownload } from './verdicts/download.js';
export { judgeLine, judgeLineCount } from './verdicts/lines.js';
export { judgeServerSentEvent } from './verdicts/server-sent-event.js';
export { judgeStreamed } from './verdicts/streamed.js';
