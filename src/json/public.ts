export { json, type JsonPath, type JsonScope, type JsonShape, type JsonType } from './index.js';
