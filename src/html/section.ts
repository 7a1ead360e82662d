import { matchesText, type Text } from '../core/index.js';
import {
  closest,
  elementText,
  htmlName,
  isElement,
  parentOf,
  readableText,
  type Element,
  type Node,
} from '../markup/index.js';
import { elementsIn, type Scope } from './scope.js';

const SECTIONING = /^(?:article|aside|main|nav|section)$/;

export function headingsIn(scope: Scope): Element[] {
  return elementsIn(scope).filter((element) => /^h[1-6]$/.test(htmlName(element)));
}

/** Compares with an element's text, in which whitespace is normalised. */
export function matchesReadable(received: string, expected: Text): boolean {
  return matchesText(received, typeof expected === 'string' ? readableText(expected) : expected);
}

export function findHeadings(scope: Scope, text: Text): Element[] {
  return headingsIn(scope).filter((heading) => matchesReadable(elementText(heading), text));
}

/**
 * From a heading to the next one of its rank or higher, but not past the end of the scope, or of
 * the `<section>` or its like that the heading is in.
 */
export function sectionScope(scope: Scope, heading: Element): Scope {
  const next = headingsIn(scope).find(
    ({ order, tagName }) => order >= heading.end && tagName <= heading.tagName,
  );
  const container = closest(
    heading,
    (one) => one === scope.element || SECTIONING.test(htmlName(one)),
  );
  const last = scope.nodes.at(-1);
  const nodes: Node[] = [];

  /** Takes nodes up to the next heading, going into any that holds it. `true` at the end. */
  function takeUntilEnd(candidates: readonly Node[]): boolean {
    for (const node of candidates) {
      if (node === next) return true;
      if (next && isElement(node) && node.order < next.order && next.order < node.end) {
        return takeUntilEnd(node.childNodes);
      }
      nodes.push(node);
      if (node === last) return true;
    }
    return false;
  }

  for (let at: Element | undefined = heading; at && at !== container; at = parentOf(at)) {
    const siblings = at.parentNode?.childNodes ?? [];
    const rest = siblings.slice(siblings.indexOf(at) + (at === heading ? 0 : 1));
    if ((at === last && at !== heading) || takeUntilEnd(rest)) break;
  }
  return { page: scope.page, response: scope.response, nodes, heading };
}
