import {
  checkName,
  checkSpec,
  checkText,
  checkThat,
  isPlainObject,
  mustBe,
  plural,
  show,
  type Explanation,
  type Text,
} from '../../core/index.js';
import {
  checkRole,
  explainAriaMiss,
  exposedIn,
  keepByAria,
  type AriaTarget,
  type RoleTarget,
} from '../../formats/aria/index.js';
import {
  htmlName,
  isElement,
  listElements,
  parentOf,
  type Element,
} from '../../formats/html-tree/index.js';
import { nearMisses, select, type Context } from '../../formats/selector/index.js';
import { deriveIn, elementsIn, whereIn, type Scope } from './scope.js';

/** What finds elements: a selector, a role or a label. */
export type ElementTarget = string | AriaTarget;

const checkLevel = checkThat(
  'a whole number above 0',
  (level) => Number.isInteger(level) && (level as number) > 0,
);

export const ARIA_CHECKS = {
  role: checkName,
  name: checkText,
  level: checkLevel,
  label: checkText,
};

/** `wanted` lists what the argument may be. */
export function checkElementTarget(
  target: unknown,
  what = 'The selector',
  wanted = 'a string that is not empty, { role } or { label }',
): asserts target is ElementTarget {
  if (typeof target === 'string') return checkName(target, what);
  if (!isPlainObject(target) || Object.keys(target).length === 0) {
    throw mustBe(what, wanted, target);
  }
  checkSpec(target, ARIA_CHECKS);

  if ('label' in target ? Object.keys(target).length > 1 : !('role' in target)) {
    throw mustBe(what, 'either { role, name, level } or { label }', target);
  }
  if ('role' in target) checkRole(target as unknown as RoleTarget);
}

/** Follows a noun: "matching nav a", or 'with the role "link"'. */
export function describeTarget(target: ElementTarget): string {
  if (typeof target === 'string') return `matching ${target}`;
  if ('label' in target) return `labelled ${like(target.label)}`;
  const { role, name, level } = target;
  const named = name === undefined ? '' : ` named ${like(name)}`;
  return `of role ${show(role)}${level === undefined ? '' : ` at level ${level}`}${named}`;
}

function like(text: Text): string {
  return typeof text === 'string' ? show(text) : `like ${show(text)}`;
}

export function selectIn(scope: Scope, target: ElementTarget): Element[] {
  if (typeof target === 'string') return select(target, elementsIn(scope), selectorContext(scope));
  return keepByAria(exposedInside(scope), target, scope.page);
}

function exposedInside(scope: Scope): Element[] {
  return deriveIn(scope, 'exposed', () =>
    exposedIn(scope.nodes).filter((one) => one !== scope.element),
  );
}

function selectorContext({ page, element, heading }: Scope): Context {
  const parent = heading && parentOf(heading);
  return { page, anchor: element ?? parent ?? (page.isDocument ? page.elements[0] : undefined) };
}

/** Says what a target found: the matches with their lines, or else what it nearly matches. */
export function explainMatches(scope: Scope, target: ElementTarget, found: Element[]): Explanation {
  return {
    where: whereIn(scope),
    received: found.length === 0 ? 'none' : plural(found.length, 'element'),
    details:
      found.length > 0 ? [listElements('Matches:', scope.page, found)] : explainMiss(scope, target),
  };
}

export function matchesOwnElement(scope: Scope, target: ElementTarget): boolean {
  const own = scope.element ? [scope.element] : [];
  if (typeof target !== 'string') return keepByAria(own, target, scope.page).length > 0;
  return select(target, own, selectorContext(scope)).length > 0;
}

function explainMiss(scope: Scope, target: ElementTarget): string[] {
  const { page, element } = scope;
  const context = selectorContext(scope);
  const isSelector = typeof target === 'string';
  if (matchesOwnElement(scope, target)) {
    const finder = isSelector ? 'a selector' : 'a role or a label';
    return [`The scope's own element matches, but ${finder} finds only what is inside it.`];
  }
  const among = elementsIn(scope);
  if (!isSelector) return explainAriaMiss(exposedInside(scope), among, target, page);
  const near = nearMisses(target, among, context);
  if (near.length > 0) return near;

  const body = among.find((one) => htmlName(one) === 'body');
  const outermost = ((element ?? body)?.childNodes ?? scope.nodes).filter(isElement);
  if (outermost.length === 0) return ['There are no elements.'];
  return [listElements('The outermost elements are:', page, outermost, 5)];
}
