import { Page } from './page.js';
import { isShownTemplate } from './shadow.js';
import {
  attributeOf,
  closest,
  hasAttribute,
  isComment,
  isElement,
  type Element,
  type Node,
  type Parent,
} from './tree.js';

/** A copy of a page with nodes in other places, to tell whether those places hide an answer. */
export interface Rearranged {
  page: Page;
  copies: ReadonlyMap<Node, Node>;
}

// React names a late segment S:1, and its place B:1 for a Suspense boundary or else P:1.
const SEGMENT_ID = /^(.*)S:([\da-f]+)$/;
const PLACE_ID = /^(.*)([BP]):([\da-f]+)$/;

/** With the content of shadow roots and Turbo Streams as children, where a selector finds it. */
export function withTemplatesOpened(page: Page): Rearranged | undefined {
  return page.derive('templates-opened', () => {
    const isShown = (element: Element): boolean => isShownTemplate(element) || !!element.shadow;
    if (!page.elements.some(isShown)) return undefined;
    return rearrange(page, (parent) => {
      if (!isElement(parent) || !isShown(parent)) return parent.childNodes;
      return [...((parent.shadow ?? parent.content)?.childNodes ?? []), ...parent.childNodes];
    });
  });
}

/** As React's inline scripts leave it: each streamed segment in the place of its fallback. */
export function withSegmentsPlaced(page: Page): Rearranged | undefined {
  return page.derive('segments-placed', () => {
    if (!page.elements.some(placeIdOf)) return undefined;
    const segments = new Map<string, Element>();
    for (const element of page.elements) {
      const [, prefix, number] = SEGMENT_ID.exec(attributeOf(element, 'id') ?? '') ?? [];
      if (number && closest(element, isWrapper)) segments.set(`${prefix}${number}`, element);
    }
    if (segments.size === 0) return undefined;

    const waiting = new Set<Parent>(segments.values());
    return rearrange(page, (parent) =>
      waiting.has(parent) ? [] : placeSegments(parent.childNodes, segments, []),
    );
  });
}

function isWrapper(element: Element): boolean {
  return hasAttribute(element, 'hidden') || attributeOf(element, 'style') === 'display:none';
}

function placeIdOf(node: Node): RegExpExecArray | null {
  return isElement(node) && node.content ? PLACE_ID.exec(attributeOf(node, 'id') ?? '') : null;
}

function placeSegments(nodes: Node[], segments: Map<string, Element>, into: Node[]): Node[] {
  // Comments bracket a boundary, and its fallback may hold others.
  let openBoundaries = 0;
  for (const node of nodes) {
    if (openBoundaries > 0) {
      if (isComment(node) && /^\$[?!~]?$/.test(node.data)) openBoundaries++;
      if (isComment(node) && node.data === '/$') openBoundaries--;
      continue;
    }
    const [, prefix, kind, number] = placeIdOf(node) ?? [];
    const segment = kind && segments.get(`${prefix}${number}`);
    if (!segment) {
      into.push(node);
      continue;
    }
    segments.delete(`${prefix}${number}`);
    placeSegments(segment.childNodes, segments, into);
    if (kind === 'B') openBoundaries = 1;
  }
  return into;
}

function rearrange(page: Page, childrenOf: (parent: Parent) => Node[]): Rearranged {
  const copies = new Map<Node, Node>();
  function fill<Copy extends Parent>(parentNode: Copy, original: Parent): Copy {
    parentNode.childNodes = childrenOf(original).map((node) => {
      const copy = isElement(node) ? fill({ ...node, parentNode }, node) : { ...node, parentNode };
      copies.set(node, copy);
      return copy;
    });
    return parentNode;
  }
  const copy = new Page(fill({ ...page.root, host: undefined }, page.root));
  for (const element of copy.elements) element.form &&= copies.get(element.form) as Element;
  return { page: copy, copies };
}
