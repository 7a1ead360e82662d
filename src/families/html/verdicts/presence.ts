import { answerCount, describeCount, type Count, type Verdict } from '../../../core/index.js';
import { explainMatches, selectIn, type Scope } from '../scope.js';

export function judgeElement(scope: Scope, selector: string): Verdict {
  const found = selectIn(scope, selector);
  return {
    pass: found.length > 0,
    explain: () => ({
      ...explainMatches(scope, selector, found),
      expected: `an element matching ${selector}`,
      expectedNot: `no element matching ${selector}`,
    }),
  };
}

export function judgeElementCount(scope: Scope, selector: string, count: Count): Verdict {
  const found = selectIn(scope, selector);
  return {
    ...answerCount(found.length, count),
    explain: () => ({
      ...explainMatches(scope, selector, found),
      expected: `${describeCount(count, 'element')} matching ${selector}`,
    }),
  };
}
