export * from './arguments.js';
export { guardWait, type Guard } from './await-guard.js';
export * from './call-site.js';
export * from './configure.js';
export * from './count.js';
export * from './decimal.js';
export * from './define-matchers.js';
export * from './subjects.js';
export * from './intercept.js';
export * from './kinds.js';
export * from './runner/test-end.js';
export * from './limits.js';
export * from './maybe-promise.js';
export * from './message/compare-bytes.js';
export * from './message/compare-values.js';
export * from './message/explanation.js';
export * from './message/show.js';
export * from './message/suggest.js';
export * from './message/table.js';
export * from './message/words.js';
export * from './multiset.js';
export * from './optional-peer.js';
export * from './plain-text.js';
export { countAssertions, forRunner, runnerExpect, testName } from './runner/current.js';
export { SNAPSHOT } from './runner/serializer.js';
export * from './settings.js';
export * from './shared-state.js';
export * from './text.js';
export * from './usage-error.js';
export {
  describeBlindSpot,
  withBlindSpots,
  type BlindSpot,
  type FindBlindSpots,
  type Verdict,
} from './verdict.js';
export { checkValue, type MatchesValue, type Tester, type Value } from './value.js';
