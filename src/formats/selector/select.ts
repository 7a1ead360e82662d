import { show, UsageError } from '../../core/index.js';
import type { Element } from '../html-tree/index.js';
import { cannotTell, keepMatching, type Context } from './match.js';
import { parseSelector, rulesIn, stepsOf, type Steps, type Test } from './parse.js';
import { INTERACTIONS, isUnsupported } from './pseudo-classes.js';
import { writeAsSpelt } from './write.js';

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

/** The selector with each name of an element that XML has only with a prefix given that prefix. */
export function withPrefixes(selector: string, among: Element[]): string | undefined {
  const names = new Set(among.map(({ tagName }) => tagName));
  const prefixed = (test: Test): Test => {
    if (test.type !== 'TagName' || test.namespace || names.has(test.name)) return test;
    return { ...test, name: [...names].find((one) => one.endsWith(`:${test.name}`)) ?? test.name };
  };
  const list = parseSelector(selector);
  const respelt = list.map((steps) =>
    steps.map((one) => ({ ...one, tests: one.tests.map(prefixed) })),
  );
  const [before, after] = [list, respelt].map((all) => all.map(writeAsSpelt).join(', '));
  return after === before ? undefined : after;
}
