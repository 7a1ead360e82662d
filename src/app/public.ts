export {
  observe,
  record,
  request,
  testClient,
  type RecordedFacts,
  type RequestBuilder,
  type RequestOptions,
  type TestClient,
} from './index.js';
