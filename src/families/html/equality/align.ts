import { isEqual } from './compare.js';
import type { Rules, Shape } from './shape.js';
import { indexOfBest, similarity } from './similarity.js';

/** Two nodes that stand for each other, or one that the other side lacks. */
export interface Pair {
  expected?: Shape;
  received?: Shape;
  isEqual?: boolean;
}

/** Bounds the search, which would be quadratic on two long lists with nothing in common. */
const MOST_COMPARISONS = 200_000;

/**
 * Pairs up two rows of siblings, in order. Each node of the shorter row gets its equal in the
 * longer one, or else the most similar node that leaves a partner for all that follow.
 */
export function align(
  expected: readonly Shape[],
  received: readonly Shape[],
  rules: Rules,
): Pair[] {
  const isSwapped = expected.length > received.length;
  const [shorter, longer] = isSwapped ? [received, expected] : [expected, received];
  const pairOf = (short: Shape | undefined, long: Shape): Pair => {
    const [left, right] = isSwapped ? [long, short] : [short, long];
    return {
      expected: left,
      received: right,
      isEqual: left && right && isEqual(left, right, rules),
    };
  };

  const reach = Math.ceil(MOST_COMPARISONS / shorter.length);
  const pairs: Pair[] = [];
  let at = 0;
  for (const [index, shape] of shorter.entries()) {
    const spare = longer.length - at - (shorter.length - index);
    const candidates = longer.slice(at, at + 1 + Math.min(spare, reach));
    const equal = spare === 0 ? 0 : candidates.findIndex((one) => pairOf(shape, one).isEqual);
    const best = equal >= 0 ? equal : indexOfBest(candidates.map((one) => similarity(shape, one)));

    for (const [offset, one] of candidates.slice(0, best + 1).entries()) {
      pairs.push(pairOf(offset === best ? shape : undefined, one));
    }
    at += best + 1;
  }
  for (const one of longer.slice(at)) pairs.push(pairOf(undefined, one));
  return rules.partial ? pairs.filter((pair) => pair.expected) : pairs;
}
