export { request, type RequestBuilder } from './client/builder.js';
export { testClient, type RequestOptions, type TestClient } from './client/test-client.js';
export { APP_ORIGIN, connectTo, type Send } from './driver/connect.js';
export type { App } from './driver/kinds.js';
export { record, type RecordedFacts } from './recording/record.js';
export { observe } from './recording/watch.js';
