import { show, UsageError } from '../../core/index.js';
import type { Element } from '../html-tree/index.js';
import { cannotTell, keepMatching, type Context } from './match.js';
import { parseSelector, rulesIn, stepsOf, type Steps } from './parse.js';
import { INTERACTIONS, isUnsupported } from './pseudo-classes.js';

/** Answers a selector from a test as a browser would, or refuses it by name. */
export function select(selector: string, among: Element[], context: Context): Element[] {
  const list = parseSelector(selector);
  for (const steps of list) refuseUnanswerable(steps);
  return keepMatching(among, list, context);
}

function refuseUnanswerable(steps: Steps): void {
  for (const test of steps.flatMap(({ tests }) => tests)) {
    if (test.type === 'PseudoElement') {
      throw new UsageError(
        `::${test.name} is not an element, so no selector finds it.\n` +
          `For its style, pass { pseudo: ${show(`::${test.name}`)} } to toHaveElementStyle.`,
      );
    }
    if (test.type !== 'PseudoClass') continue;
    if (INTERACTIONS.includes(test.name) || isUnsupported(test.name)) throw cannotTell(test.name);
    for (const rule of rulesIn(test)) refuseUnanswerable(stepsOf(rule));
  }
}
