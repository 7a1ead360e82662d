import { createParser, type AstPseudoClass, type AstRule } from 'css-selector-parser';
import { didYouMean, messageOf, show, UsageError } from '../../core/index.js';
import { FUNCTIONAL, isKnownPseudoClass, PLAIN_PSEUDO_CLASSES } from './pseudo-classes.js';

export type Test = AstRule['items'][number];

/** Tests on one element, and how it stands to the element of the step before. */
export interface Step {
  combinator: string;
  tests: Test[];
}

/** A selector without commas, such as `ul > li.done`. */
export type Steps = Step[];

const LONGEST_SELECTOR = 20_000;
const MOST_NESTED = 50;
const MOST_STEPS = 200;

// What the parser would misread: it knows pseudo-classes in lower case only, and no astral escapes.
const SPELLING =
  /\\([\da-f]{5,6})\s?|\\[^]|\[(?:[^\]"'\\]|\\[^]|"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*')*\]|(:nth-[\w-]+\(\s*(?:odd|even|[-+\dn\s]+)(?:\s*of\b)?|:[\w-]+)/gi;

const parser = createParser({
  strict: false,
  syntax: {
    tag: { wildcard: true },
    ids: true,
    classNames: true,
    namespace: { wildcard: true },
    combinators: ['>', '+', '~'],
    attributes: {
      operators: ['=', '~=', '|=', '^=', '$=', '*='],
      caseSensitivityModifiers: ['i', 'I', 's', 'S'],
    },
    pseudoClasses: { unknown: 'accept', definitions: FUNCTIONAL },
    pseudoElements: {
      unknown: 'accept',
      notation: 'both',
      definitions: ['before', 'after', 'first-line', 'first-letter'],
    },
  },
});

/** Throws a usage error for what a browser would not parse. */
export function parseSelector(selector: string): Steps[] {
  try {
    if (selector.length > LONGEST_SELECTOR) throw new Error('It is too long.');
    const { rules } = parser(respell(selector));
    for (const rule of rules) checkRule(rule, []);
    return rules.map(stepsOf);
  } catch (error) {
    const reason = messageOf(error).replace(/^css-selector-parser parse error: | Pos: \d+\.$/g, '');
    throw new UsageError(`The selector ${show(selector)} is not valid. ${reason}`);
  }
}

export function stepsOf(first: AstRule): Steps {
  const steps: Steps = [];
  for (let rule: AstRule | undefined = first; rule; rule = rule.nestedRule) {
    steps.push({ combinator: rule.combinator ?? ' ', tests: rule.items });
  }
  return steps;
}

/** The selectors between the parentheses of `:is()`, `:has()` or `:nth-child(… of …)`. */
export function rulesIn({ argument }: AstPseudoClass): AstRule[] {
  if (argument?.type === 'FormulaOfSelector') return [argument.selector];
  return argument?.type === 'Selector' ? argument.rules : [];
}

function respell(selector: string): string {
  return selector.replace(SPELLING, (text, hex?: string, pseudo?: string) => {
    if (text.startsWith('[')) {
      return `[${text.slice(1).replace(/\\[\da-f]{5,6}\s?|\\[^]/gi, respell)}`;
    }
    if (hex && parseInt(hex, 16) > 0xffff) return String.fromCodePoint(parseInt(hex, 16));
    return pseudo?.toLowerCase() ?? text;
  });
}

/** `within` names the pseudo-classes that the rule is an argument of. */
function checkRule(rule: AstRule, within: string[]): void {
  const steps = stepsOf(rule);
  if (within.length > MOST_NESTED || steps.length > MOST_STEPS) throw new Error('It is too long.');
  if (rule.combinator && within.at(-1) !== 'has') {
    throw new Error(`Only in :has() may it start with "${rule.combinator}".`);
  }
  for (const test of steps.flatMap(({ tests }) => tests)) {
    if ('namespace' in test && test.namespace?.type === 'NamespaceName') {
      throw new Error(`The namespace "${test.namespace.name}" is not declared.`);
    }
    if (test.type !== 'PseudoClass') continue;
    checkPseudoClass(test, within);
    for (const inner of rulesIn(test)) checkRule(inner, [...within, test.name]);
  }
}

function checkPseudoClass({ name, argument }: AstPseudoClass, within: string[]): void {
  if (!isKnownPseudoClass(name)) {
    const advice =
      didYouMean(name, PLAIN_PSEUDO_CLASSES) ?? 'A colon in a class or id needs a backslash.';
    const forText = ['contains', 'has-text', 'text'].includes(name) && 'For text, pass { text }.';
    throw new Error(`There is no pseudo-class :${name}. ${forText || advice}`);
  }
  if (argument && PLAIN_PSEUDO_CLASSES.includes(name)) throw new Error(`:${name} takes nothing.`);
  if (name === 'has' && within.includes('has')) throw new Error(':has() cannot be nested.');
}
