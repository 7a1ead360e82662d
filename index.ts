import './types/chain.js';

export type { AssertiveMatchers } from './matchers/index.js';
export { expectThat, type Chain } from './src/chain/index.js';
export type { CookieSpec } from './src/cookies/index.js';
export {
  configure,
  type Configuration,
  type Count,
  type Text,
  type Value,
} from './src/core/index.js';
export { buffered } from './src/response/index.js';
export * from './src/app/public.js';
export * from './src/arch/public.js';
export * from './src/body/public.js';
export * from './src/checklist/public.js';
export * from './src/database/public.js';
export * from './src/html/public.js';
export * from './src/json/public.js';
export * from './src/mcp/public.js';
export * from './src/program/public.js';
export * from './src/schema/public.js';
