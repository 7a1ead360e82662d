import { parentOf, type Element } from '../html-tree/index.js';

// Each combinator is followed for all elements at once, and no element is passed twice. Following
// it for one element at a time makes `tr ~ tr` quadratic.

function stepBack(element: Element, combinator: string): Element | undefined {
  return combinator === '+' || combinator === '~' ? element.previous : parentOf(element);
}

const repeats = (combinator: string): boolean => combinator === ' ' || combinator === '~';

/** The elements that can stand on the combinator's left, with one of `elements` on its right. */
export function leftOf(elements: readonly Element[], combinator: string): Set<Element> {
  const reached = new Set<Element>();
  for (const element of elements) {
    let at = stepBack(element, combinator);
    while (at && !reached.has(at)) {
      reached.add(at);
      at = repeats(combinator) ? stepBack(at, combinator) : undefined;
    }
  }
  return reached;
}

/** Those of `elements` that have one of `left` on the combinator's left. */
export function keepRightOf(
  elements: readonly Element[],
  combinator: string,
  left: readonly Element[],
): Element[] {
  const answers = new Map(left.map((element) => [element, true]));
  return elements.filter((element) => {
    const passed: Element[] = [];
    let at = stepBack(element, combinator);
    while (at && !answers.has(at) && repeats(combinator)) {
      passed.push(at);
      at = stepBack(at, combinator);
    }
    const answer = at !== undefined && answers.get(at) === true;
    for (const one of passed) answers.set(one, answer);
    return answer;
  });
}
