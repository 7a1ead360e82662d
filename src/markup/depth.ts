import { formatNumber, settings, SubjectError, tooDeep } from '../core/index.js';

// Comparing and printing recurse, so the setting cannot be raised beyond what the stack holds.
const DEEPEST_POSSIBLE = 2000;

export function checkDepth(depth: number): void {
  if (depth > settings().maxDepth) throw tooDeep('The HTML');
  if (depth > DEEPEST_POSSIBLE) {
    const limit = formatNumber(DEEPEST_POSSIBLE);
    throw new SubjectError(
      `The HTML is nested deeper than ${limit} levels, the most that is read.`,
    );
  }
}
