import {
  isElement,
  placeOf,
  rootOf,
  type Element,
  type Node,
  type Page,
} from '../../formats/html-tree/index.js';
import { requestLine, type Payload } from '../response/index.js';

/** The part of a page that a matcher looks at: all of it, an element, a section or a template's content. */
export interface Scope {
  page: Page;
  /** Its outermost nodes. */
  nodes: readonly Node[];
  /** Set when it is one element. */
  element?: Element;
  /** Set when it is the content of a `<template>`, which is then a page of its own. */
  template?: Element;
  /** Set when it is a section. */
  heading?: Element;
  /** The element that a section does not run out of. */
  container?: Element;
  /** The body that the page was read from, unless that was a string or a DOM tree. */
  payload?: Payload;
}

export function pageScope(page: Page, payload?: Payload): Scope {
  return { page, nodes: page.root.childNodes, payload };
}

export function elementScope({ page, payload }: Omit<Scope, 'nodes'>, element: Element): Scope {
  const { content } = element;
  if (content) return { ...pageScope(page.pageOf(content), payload), template: element };
  return { page: page.pageOf(rootOf(element)), nodes: [element], element, payload };
}

export function isWholePage({ element, heading, template }: Scope): boolean {
  return !element && !heading && !template;
}

/** Computes once for a whole page, which many assertions share. */
export function deriveIn<Result>(scope: Scope, key: string, compute: () => Result): Result {
  return isWholePage(scope) ? scope.page.derive(key, compute) : compute();
}

/** What a selector can find. As with `querySelectorAll`, that is not the scope's own element. */
export function elementsIn(scope: Scope): Element[] {
  const { page, element, nodes } = scope;
  if (element) return page.descendantsOf(element);
  if (isWholePage(scope)) return page.elements;
  return nodes.filter(isElement).flatMap(({ order, end }) => page.elements.slice(order, end));
}

/** "body > main, line 4", or `undefined` for a whole page. */
export function describeScope({ page, element, heading, template }: Scope): string | undefined {
  if (template) return `the content of ${placeOf(page, template)}`;
  if (heading) return `the section of ${placeOf(page, heading)}`;
  return element && placeOf(page, element);
}

/** The request, and the element that a failure is about or else the scope. */
export function whereIn(scope: Scope, element?: Element): (string | undefined)[] {
  const within = describeScope(scope);
  const response = scope.payload?.response;
  return [
    response && requestLine(response),
    element ? `At ${placeOf(scope.page, element)}` : within && `In ${within}`,
  ];
}
