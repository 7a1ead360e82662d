export {
  ACTIVITY_HEADER,
  activityOf,
  attachActivity,
  notRecorded,
  offerActivity,
  type AppActivity,
  type RenderedTemplate,
  type TemplateFiles,
  type Topic,
} from './app-activity.js';
export { noteStatusChecked, withBodyCaveats } from './body-caveats.js';
export { frameworkResult, type FrameworkResult } from './clients/framework-result.js';
export { droppedCookies, dropsHeaders } from './browser-classes.js';
export {
  aboutResponse,
  cannotAnswer,
  describeRequest,
  listHeaders,
  LOCAL_ORIGIN,
  requestLine,
} from './describe.js';
export { headerAsUtf8, HeaderList, maskHeader } from './headers.js';
export { setOrigin } from './origin.js';
export { bodyPreview, contentPreview, unreadBodyNote } from './preview.js';
export {
  asResponse,
  buffered,
  readPayload,
  readResponse,
  withoutHeaders,
  type Payload,
} from './read.js';
export { followedRedirects, REDIRECT_STATUSES } from './redirect.js';
export { describeErrors, serverErrors } from './server-errors.js';
export { checkStatuses, describeStatus, isOneOf, type Status } from './status.js';
export type { ByteSource } from './stream-buffer.js';
export type { Body, Hop, HttpResponse } from './types.js';
