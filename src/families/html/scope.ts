import { plural, type Explanation } from '../../core/index.js';
import {
  isElement,
  listElements,
  placeOf,
  type Element,
  type Node,
  type Page,
} from '../../formats/html-tree/index.js';
import { nearMisses, select, type Context } from '../../formats/selector/index.js';
import { requestLine, type Payload } from '../../http/response/index.js';

/** The part of a page that a matcher looks at: all of it, one element, or a heading's section. */
export interface Scope {
  page: Page;
  /** Its outermost nodes. */
  nodes: readonly Node[];
  /** Set when it is one element. */
  element?: Element;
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
  return { page, nodes: [element], element, payload };
}

export function isWholePage({ element, heading }: Scope): boolean {
  return !element && !heading;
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

function selectorContext({ page, element, heading }: Scope): Context {
  const parent =
    heading?.parentNode && isElement(heading.parentNode) ? heading.parentNode : undefined;
  return { page, anchor: element ?? parent ?? (page.isDocument ? page.elements[0] : undefined) };
}

export function selectIn(scope: Scope, selector: string): Element[] {
  return select(selector, elementsIn(scope), selectorContext(scope));
}

/** "body > main, line 4", or `undefined` for a whole page. */
export function describeScope({ page, element, heading }: Scope): string | undefined {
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

/** Says what a selector found: the matches with their lines, or else what it nearly matches. */
export function explainMatches(scope: Scope, selector: string, found: Element[]): Explanation {
  return {
    where: whereIn(scope),
    received: found.length === 0 ? 'none' : plural(found.length, 'element'),
    details:
      found.length > 0
        ? [listElements('Matches:', scope.page, found)]
        : explainMiss(scope, selector),
  };
}

function explainMiss(scope: Scope, selector: string): string[] {
  const { page, element } = scope;
  const context = selectorContext(scope);
  if (element && select(selector, [element], context).length > 0) {
    return ["The scope's own element matches, but a selector finds only what is inside it."];
  }
  const among = elementsIn(scope);
  const near = nearMisses(selector, among, context);
  if (near.length > 0) return near;

  const body = among.find(({ tagName }) => tagName === 'body');
  const outermost = ((element ?? body)?.childNodes ?? scope.nodes).filter(isElement);
  if (outermost.length === 0) return ['There are no elements.'];
  return [listElements('The outermost elements are:', page, outermost, 5)];
}
