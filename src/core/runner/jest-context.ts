import type { RunnerState } from '../define-matchers.js';
import type { RunnerColours } from '../message/palette.js';
import type { Tester } from '../value.js';

/** Jest's, which the entries bring for a runner whose own takes no testers, or is not offered. */
export interface Equality {
  equals: RunnerState['equals'];
  iterableEquality: (...pair: never[]) => ReturnType<Tester>;
}

const GREEN_AND_RED: RunnerColours = {
  EXPECTED_COLOR: (text) => `\u001b[32m${text}\u001b[39m`,
  RECEIVED_COLOR: (text) => `\u001b[31m${text}\u001b[39m`,
};
const PLAIN: RunnerColours = { EXPECTED_COLOR: String, RECEIVED_COLOR: String };

/** The context that Jest gives a matcher, from the modifiers in another runner's. */
export function jestContext(
  { isNot, promise }: RunnerState,
  { equals, iterableEquality }: Equality,
  hasColour: boolean,
): RunnerState {
  const colours = hasColour ? GREEN_AND_RED : PLAIN;
  return {
    isNot,
    promise,
    equals,
    utils: { ...colours, iterableEquality: iterableEquality as Tester },
  };
}
