export { request, type RequestBuilder } from './builder.js';
export {
  testClient,
  type ClientOptions,
  type RequestOptions,
  type TestClient,
} from './test-client.js';
