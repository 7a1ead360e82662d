import { answerCount, describeCount, type Count, type Verdict } from '../../../core/index.js';
import {
  describeTarget,
  explainMatches,
  selectIn,
  type ElementTarget,
  type Scope,
} from '../../../http/html-subject/index.js';
import { prefixedNames } from '../unseen.js';

export function judgeElement(scope: Scope, target: ElementTarget): Verdict {
  const found = selectIn(scope, target);
  return {
    pass: found.length > 0,
    blindSpots: () => [prefixedNames(scope, target)],
    explain: () => ({
      ...explainMatches(scope, target, found),
      expected: `an element ${describeTarget(target)}`,
      expectedNot: `no element ${describeTarget(target)}`,
    }),
  };
}

export function judgeElementCount(scope: Scope, target: ElementTarget, count: Count): Verdict {
  const found = selectIn(scope, target);
  return {
    ...answerCount(found.length, count),
    blindSpots: () => [prefixedNames(scope, target)],
    explain: () => ({
      ...explainMatches(scope, target, found),
      expected: `${describeCount(count, 'element')} ${describeTarget(target)}`,
    }),
  };
}
