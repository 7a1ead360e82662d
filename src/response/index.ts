export {
  aboutResponse,
  cannotAnswer,
  causeInContext,
  describeRequest,
  describeStatus,
  listHeaders,
  requestLine,
} from './describe.js';
export {
  attachFacts,
  FACTS_HEADER,
  factsOf,
  offerFacts,
  type Facts,
  type RenderedTemplate,
} from './facts.js';
export { maskHeader, HeaderList } from './headers.js';
export { setOrigin } from './origin.js';
export { bodyPreview, contentPreview } from './preview.js';
export {
  asResponse,
  buffered,
  readPayload,
  readResponse,
  withoutHeaders,
  type Payload,
} from './read.js';
export {
  checkRedirectTarget,
  followedRedirectNote,
  leadsTo,
  REDIRECT_STATUSES,
} from './redirect.js';
export { describeErrors, serverErrors } from './server-errors.js';
export type { ByteSource } from './recording.js';
export type { Body, HttpResponse } from './types.js';
