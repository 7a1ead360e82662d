import './types/chain.js';

// Every name here is public for good. Values must be functions: the build forwards calls to them.

export type { AssertiveMatchers } from './matchers/index.js';
export {
  configure,
  type Configuration,
  type Count,
  type Text,
  type Value,
} from './src/core/index.js';
export { expectThat, type Chain } from './src/chain/index.js';

export { buffered } from './src/response/index.js';
export type { CookieSpec } from './src/cookies/index.js';
export type { ServerSentEventSpec } from './src/body/index.js';
export type { CsvOptions } from './src/csv/index.js';

export type { JsonPath, JsonShape, JsonType } from './src/json/index.js';
export { json, type JsonScope } from './src/json/scope/index.js';
export type { SchemaOptions } from './src/schema/index.js';
export { html, type ElementSpec, type HtmlScope, type TableSpec } from './src/html/index.js';

export {
  observe,
  record,
  request,
  testClient,
  type RecordedFacts,
  type RequestBuilder,
  type RequestOptions,
  type TestClient,
} from './src/app/index.js';
export { dd, dump } from './src/dump/index.js';
export type { FormOptions } from './src/forms/index.js';
export { database, type Database, type QueryFunction } from './src/database/index.js';

export {
  mcpClient,
  mcpRequest,
  type McpClient,
  type McpReply,
  type McpRequestBuilder,
} from './src/mcp/index.js';
export {
  madgeGraph,
  modules,
  type ImportGraph,
  type Modules,
  type ModulesOptions,
  type RuleOptions,
} from './src/arch/index.js';
export {
  fromFile,
  run,
  type FileContent,
  type RunOptions,
  type RunResult,
} from './src/program/index.js';
export { anyOf, atLeast, grade, type ChecklistItem, type Grade } from './src/checklist/index.js';
