export { watchAssertions } from './assertion-count.js';
export { forEachInOrder } from './queue.js';
export { checkScopeCall, expectThat, runInChain, startChain } from './start.js';
export { applyLink } from './target.js';
export type { AwaitedChain, Chain, ChainCallback } from './types.js';
