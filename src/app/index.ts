export { APP_ORIGIN, connectTo, type Send } from './driver/connect.js';
export type { App } from './driver/kinds.js';
