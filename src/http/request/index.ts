export { readRequest, type HttpRequest } from './read.js';
export { BODY_IS_OPEN, keepSent, sentRequests } from './sent.js';
