import type { AstClassName, AstId, AstPseudoClass, AstTagName } from 'css-selector-parser';
import { show, UsageError } from '../../core/index.js';
import { isElement, isTextNode, parentOf, type Element, type Page } from '../html-tree/index.js';
import { isXmlName, keepByAttribute, lowerAscii } from './attributes.js';
import { keepRightOf, leftOf } from './combinators.js';
import { FORM_STATES, isInFormState } from './form-states.js';
import { keepByDirection, keepByLanguage } from './language.js';
import { rulesIn, stepsOf, type Step, type Steps, type Test } from './parse.js';
import { keepAtPosition, POSITIONS } from './positions.js';
import { INTERACTIONS } from './pseudo-classes.js';

export interface Context {
  page: Page;
  /** What `:scope` stands for. In a fragment that is the fragment itself, which is no element. */
  anchor?: Element;
  /** Says which elements are hovered, focused and so on. Without it those are refused. */
  isInState?: (element: Element, state: string) => boolean;
}

/** Those of `elements` that match one of the selectors, in their order. */
export function keepMatching(elements: Element[], list: Steps[], context: Context): Element[] {
  if (list.length === 1 && list[0]) return keepBySteps(elements, list[0], context);
  const matching = new Set(list.flatMap((steps) => keepBySteps(elements, steps, context)));
  return elements.filter((element) => matching.has(element));
}

function keepBySteps(elements: Element[], steps: Steps, context: Context): Element[] {
  const { combinator, tests } = steps.at(-1) as Step;
  const before = steps.slice(0, -1);
  const kept = keepByTests(elements, tests, context);
  if (before.length === 0 || kept.length === 0) return kept;

  if (!context.anchor && isOnlyScope(before)) {
    return kept.filter(
      (element) => combinator === ' ' || (combinator === '>' && !parentOf(element)),
    );
  }
  const left = keepBySteps([...leftOf(kept, combinator)], before, context);
  return keepRightOf(kept, combinator, left);
}

function isOnlyScope(steps: Steps): boolean {
  const [test, ...others] = steps.flatMap(({ tests }) => tests);
  return others.length === 0 && test?.type === 'PseudoClass' && test.name === 'scope';
}

function keepByTests(elements: Element[], tests: Test[], context: Context): Element[] {
  return tests.reduce((kept, test) => keepByTest(kept, test, context), elements);
}

function keepByTest(elements: Element[], test: Test, context: Context): Element[] {
  if (elements.length === 0) return elements;
  switch (test.type) {
    case 'WildcardTag':
      return test.namespace?.type === 'NoNamespace'
        ? elements.filter(({ namespaceURI }) => namespaceURI === '')
        : elements;
    case 'TagName':
      return keepByName(elements, test, context.page);
    case 'Id':
    case 'ClassName':
      return keepByIdOrClass(elements, test, context.page);
    case 'Attribute':
      return keepByAttribute(elements, test, context.page);
    case 'PseudoClass':
      return keepByPseudoClass(elements, test, context);
    default:
      return [];
  }
}

function keepByName(elements: Element[], test: AstTagName, page: Page): Element[] {
  if (page.isXml) {
    const kind = test.namespace?.type;
    return elements.filter(
      ({ tagName, namespaceURI }) =>
        isXmlName(tagName, test.name, kind === 'WildcardNamespace') &&
        (kind !== 'NoNamespace' || namespaceURI === ''),
    );
  }
  if (test.namespace?.type === 'NoNamespace') return [];
  const name = lowerAscii(test.name);
  return elements.filter(
    ({ tagName }) => tagName.length === name.length && lowerAscii(tagName) === name,
  );
}

/** In a document without a doctype, ids and classes match in any case. */
function keepByIdOrClass(elements: Element[], test: AstId | AstClassName, page: Page): Element[] {
  const [name, operator] = test.type === 'Id' ? ['id', '='] : ['class', '~='];
  const keep = (among: Element[], caseSensitivityModifier: string): Element[] => {
    const value = { type: 'String', value: test.name } as const;
    const rewritten = {
      type: 'Attribute',
      name,
      operator,
      value,
      caseSensitivityModifier,
    } as const;
    return keepByAttribute(among, rewritten, page);
  };
  if (page.root.mode) return keep(elements, page.root.mode === 'quirks' ? 'i' : 's');

  const inAnyCase = keep(elements, 'i');
  if (keep(inAnyCase, 's').length === inAnyCase.length) return inAnyCase;
  throw new UsageError(
    `The fragment has the ${name} ${show(test.name)} in another case. Browsers match that only ` +
      `in a page without a doctype.\nCorrect the case, or write [${name}${operator}${show(test.name)}] ` +
      'to match it exactly.',
  );
}

function keepByPseudoClass(elements: Element[], test: AstPseudoClass, context: Context): Element[] {
  const { name, argument } = test;
  const inner = rulesIn(test).map(stepsOf);
  const keepInner = (among: Element[]): Element[] => keepMatching(among, inner, context);

  if (name === 'is' || name === 'where') return keepInner(elements);
  if (name === 'not') {
    const excluded = new Set(keepInner(elements));
    return elements.filter((element) => !excluded.has(element));
  }
  if (name === 'has') {
    const owners = inner.map((steps) => ownersOf(steps, context));
    return elements.filter((element) => owners.some((set) => set.has(element)));
  }
  if (argument?.type === 'Formula' || argument?.type === 'FormulaOfSelector') {
    const position = { ...argument, fromEnd: name.includes('last'), ofType: name.endsWith('type') };
    return keepAtPosition(elements, position, inner.length > 0 ? keepInner : undefined);
  }
  if (name === 'lang' && argument?.type === 'String') {
    return keepByLanguage(elements, argument.value);
  }
  if (name === 'dir' && argument?.type === 'String') {
    return keepByDirection(elements, argument.value);
  }

  const positions = POSITIONS[name];
  if (positions) return positions.reduce((kept, one) => keepAtPosition(kept, one), elements);
  return elements.filter(stateTest(name, context));
}

/** The elements for which `:has(steps)` holds, found by going back from the last step. */
function ownersOf(steps: Steps, context: Context): Set<Element> {
  let reached: Iterable<Element> = context.page.elements;
  for (const { tests, combinator } of steps.toReversed()) {
    reached = leftOf(keepByTests([...reached], tests, context), combinator);
  }
  return reached as Set<Element>;
}

function stateTest(name: string, context: Context): (element: Element) => boolean {
  const { page, anchor, isInState } = context;
  if (name === 'scope') return (element) => element === anchor;
  if (name === 'root') return (element) => page.isDocument && !parentOf(element);
  if (name === 'empty') {
    return ({ childNodes }) =>
      !childNodes.some((node) => isElement(node) || (isTextNode(node) && node.value !== ''));
  }
  if (name === 'link' && isInState) {
    const isLink = stateTest('any-link', context);
    return (element) => isLink(element) && !isInState(element, 'visited');
  }
  if (FORM_STATES[name]) return (element) => isInFormState(element, name, page);
  if (isInState && INTERACTIONS.includes(name)) return (element) => isInState(element, name);
  throw cannotTell(name);
}

export function cannotTell(pseudoClass: string): UsageError {
  return new UsageError(`:${pseudoClass} is not supported: only a running browser can tell.`);
}
