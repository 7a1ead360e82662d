import { show, UsageError } from '../core/index.js';
import type { Element } from '../markup/index.js';
import { cannotTell, keepMatching, type Context } from './match.js';
import { parseSelector, rulesIn, stepsOf, type Steps } from './parse.js';
import { INTERACTIONS, isUnsupported } from './pseudo-classes.js';

/** Parses a selector from a test, refusing one that markup alone cannot answer. */
export function parseQuery(selector: string): Steps[] {
  const list = parseSelector(selector);
  for (const steps of list) refuseUnanswerable(steps);
  return list;
}

export function select(selector: string, among: Element[], context: Context): Element[] {
  return keepMatching(among, parseQuery(selector), context);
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
