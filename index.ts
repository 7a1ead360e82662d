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

export { buffered } from './src/http/response/index.js';
export type { RedirectTarget } from './src/families/status/index.js';
export type { CookieSpec } from './src/families/cookies/index.js';
export type { ServerSentEventSpec } from './src/families/body/index.js';
export type { CsvOptions } from './src/families/body/index.js';

export type { JsonPath } from './src/formats/json/index.js';
export type { JsonShape, JsonType } from './src/families/json/index.js';
export { json, type JsonScope } from './src/families/json/index.js';
export type { SchemaOptions } from './src/formats/json-schema/index.js';
export { openApi } from './src/families/openapi/index.js';
export type { OpenApi, OpenApiOptions } from './src/formats/openapi/index.js';
export {
  html,
  markup,
  type Markup,
  type ElementSpec,
  type HtmlScope,
  type TableSpec,
} from './src/families/html/index.js';

export { observe, record, type RecordedFacts } from './src/http/recording/index.js';
export {
  request,
  testClient,
  type ClientOptions,
  type RequestBuilder,
  type RequestOptions,
  type TestClient,
} from './src/http/client/index.js';
export { dd, dump } from './src/chain/dump/index.js';
export type { FormOptions } from './src/families/app/index.js';
export { database, type Database, type QueryFunction } from './src/families/database/index.js';

export {
  mcpClient,
  mcpRequest,
  type McpClient,
  type McpReply,
  type McpRequestBuilder,
} from './src/families/mcp/index.js';
export {
  diagram,
  madgeGraph,
  modules,
  type ImportGraph,
  type Modules,
  type ModulesOptions,
  type RuleOptions,
} from './src/families/arch/index.js';
export {
  fromFile,
  run,
  type FileContent,
  type RunOptions,
  type RunResult,
} from './src/families/program/index.js';
export {
  anyOf,
  atLeast,
  grade,
  type ChecklistItem,
  type Grade,
} from './src/families/checklist/index.js';
