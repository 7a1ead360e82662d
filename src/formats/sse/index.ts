export { isEventStream, parseEvents, readEvents, type ServerSentEvent } from './events.js';
