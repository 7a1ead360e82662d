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
