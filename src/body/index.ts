export { isDownload } from './download.js';
export { hasServerSentEvent } from './events/search.js';
export type { ServerSentEventSpec } from './events/spec.js';
export { hasLine, hasLineCount } from './lines.js';
export { isStreamed } from './streamed.js';
export { hasBody } from './whole.js';
export { readSentPayload, aboutPayload, cannotRead } from './payload.js';
