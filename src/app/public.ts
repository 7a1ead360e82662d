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
export { dd, dump } from '../dump/index.js';
export type { FormOptions } from '../forms/index.js';
