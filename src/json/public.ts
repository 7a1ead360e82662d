export type { JsonPath, JsonShape, JsonType } from './index.js';
export { json, type JsonScope } from './scope/index.js';
