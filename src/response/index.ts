export { aboutResponse, describeStatus, listHeaders, requestLine } from './describe.js';
export { maskHeader, type HeaderList } from './headers.js';
export { bodyPreview, contentPreview } from './preview.js';
export { asResponse, buffered, readPayload, readResponse, type Payload } from './read.js';
export {
  checkRedirectTarget,
  followedRedirectNote,
  leadsTo,
  REDIRECT_STATUSES,
} from './redirect.js';
export type { Body, HttpResponse } from './types.js';
