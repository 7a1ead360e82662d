import type { Text } from '../../core/index.js';
import {
  closest,
  elementText,
  htmlName,
  isElement,
  matchesReadable,
  parentOf,
  type Element,
  type Node,
} from '../../formats/html-tree/index.js';
import { elementsIn, type Scope } from '../../http/html-subject/index.js';

const SECTIONING = /^(?:article|aside|main|nav|section)$/;

export function headingsIn(scope: Scope): Element[] {
  return elementsIn(scope).filter(isHeading);
}

export function findHeadings(scope: Scope, text: Text): Element[] {
  return headingsIn(scope).filter((heading) => matchesReadable(elementText(heading), text));
}

/**
 * From a heading to the next one of its rank or higher, but not past the end of the scope, or of
 * the `<section>` or its like that the heading is in.
 */
export function sectionScope(scope: Scope, heading: Element): Scope {
  const { page, payload } = scope;
  const next = page.elements
    .slice(heading.end)
    .find((element) => isHeading(element) && element.tagName <= heading.tagName);
  const outermost = scope.element ?? scope.container;
  const container = closest(heading, (one) => one === outermost || SECTIONING.test(htmlName(one)));
  const nodes: Node[] = [];

  /** Takes nodes up to the next heading, going into any that holds it. `true` once it is met. */
  function takeUntilNext(candidates: readonly Node[]): boolean {
    for (const node of candidates) {
      if (node === next) return true;
      if (next && isElement(node) && node.order < next.order && next.order < node.end) {
        return takeUntilNext(node.childNodes);
      }
      nodes.push(node);
    }
    return false;
  }

  for (let at: Element | undefined = heading; at && at !== container; at = parentOf(at)) {
    const siblings = at.parentNode?.childNodes ?? [];
    if (takeUntilNext(siblings.slice(siblings.indexOf(at) + (at === heading ? 0 : 1)))) break;
  }
  return { page, payload, nodes, heading, container };
}

function isHeading(element: Element): boolean {
  return /^h[1-6]$/.test(htmlName(element));
}
