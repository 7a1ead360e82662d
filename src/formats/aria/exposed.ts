import {
  attributeOf,
  displayOf,
  flatChildren,
  flatParent,
  hasAttribute,
  htmlName,
  inheritedVisibility,
  isElement,
  isLaidOut,
  ownVisibility,
  shownChildren,
  type Element,
  type Node,
} from '../html-tree/index.js';
import { inputType } from '../selector/index.js';

// Which elements assistive technology is told about. As for text, style sheets are not applied.

/** The elements among and inside these nodes that are not hidden, in the order of the layout. */
export function exposedIn(nodes: readonly Node[]): Element[] {
  const found: Element[] = [];
  function visit(node: Node, inheritsVisible: boolean): void {
    if (!isElement(node) || hidesAll(node)) return;
    const isVisible = ownVisibility(node) ?? inheritsVisible;
    if (isVisible) found.push(node);
    for (const child of exposedChildren(node)) visit(child, isVisible);
  }
  for (const node of nodes) if (isReached(node)) visit(node, inheritedVisibility(node));
  return found;
}

export function isExposed(element: Element): boolean {
  return (
    isReached(element) &&
    !hidesAll(element) &&
    (ownVisibility(element) ?? inheritedVisibility(element))
  );
}

/** Whether it hides itself and all that is in it. */
export function hidesAll(element: Element): boolean {
  const name = htmlName(element);
  if (isAriaHidden(element) || inputType(element) === 'hidden') return true;
  return name === 'area' ? !hasAttribute(element, 'href') : displayOf(element) === 'none';
}

export function exposedChildren(element: Element): Node[] {
  return htmlName(element) === 'canvas' ? element.childNodes : shownChildren(element);
}

function isAriaHidden(element: Element): boolean {
  if (htmlName(element) !== '' && hasAttribute(element, 'inert')) return true;
  const isRoot = element.tagName === 'html' || element.tagName === 'body';
  return !isRoot && attributeOf(element, 'aria-hidden')?.toLowerCase() === 'true';
}

function isReached(node: Node): boolean {
  return isLaidOut(node) && closestFlat(node, isAriaHidden) === undefined;
}

/** The nearest ancestor in the layout that passes the test. */
export function closestFlat(node: Node, test: (element: Element) => boolean): Element | undefined {
  let element = flatParent(node);
  while (element && !test(element)) element = flatParent(element);
  return element;
}

/** Even a reference finds nothing in a child that no slot takes. */
export function hasPlace(node: Node): boolean {
  const parent = flatParent(node);
  if (!parent || isLaidOut(node)) return true;
  return flatChildren(parent).includes(node) && hasPlace(parent);
}
