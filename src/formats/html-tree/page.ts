import { serializeOuter, type DefaultTreeAdapterTypes } from 'parse5';
import { checkDepth } from './limits.js';
import { parseMarkup, type ParseOptions } from './parse.js';
import type { Problem } from './problems.js';
import {
  attributeOf,
  htmlName,
  isElement,
  rootOf,
  type Element,
  type Location,
  type Node,
  type Parent,
  type Root,
} from './tree.js';

/** A parsed document or fragment, with everything that has been derived from it. */
export class Page {
  /** In document order, without what is inside a `<template>`. */
  readonly elements: Element[] = [];
  /** The page around it, if this is the content of a `<template>` or a shadow root. */
  private outer?: Page;
  private depth = 0;
  private readonly derived = new Map<string, unknown>();

  /** A copy of a DOM tree has no `source`. */
  constructor(
    readonly root: Root,
    readonly source?: string,
    readonly problems: readonly Problem[] = [],
    private readonly parseWithPositions?: () => Page,
  ) {
    this.index(root, 1);
  }

  static parse(source: string, options?: ParseOptions): Page {
    const { root, problems } = parseMarkup(source, options);
    const asDocument = root.nodeName === '#document';
    const page = new Page(root, source, problems, () =>
      Page.parse(source, { withPositions: true, asDocument }),
    );
    // Repairs can make the tree deeper than the parser's stack ever was.
    checkDepth(page.depth);
    return page;
  }

  get isDocument(): boolean {
    return this.root.nodeName === '#document';
  }

  /** The whole page again, with source positions. Most tests pass without ever needing it. */
  get positioned(): Page {
    const { whole } = this;
    return whole.derive('positioned', () => whole.parseWithPositions?.() ?? whole);
  }

  get whole(): Page {
    return this.outer?.whole ?? this;
  }

  get isXml(): boolean {
    return this.root.isXml === true;
  }

  /** The page whose `elements` are those of this root, which may be a template's content. */
  pageOf(root: Root | undefined): Page {
    const { whole } = this;
    if (!root?.host || root === whole.root) return whole;
    const known = whole.derive('inner-pages', () => new Map<Root, Page>());
    const page = known.get(root) ?? new Page(root, whole.source, whole.problems);
    page.outer = whole;
    root.mode = whole.root.mode;
    known.set(root, page);
    return page;
  }

  /** An id counts only in the document or shadow root that `from` is in. */
  byId(id: string, from: Element): Element | undefined {
    const page = this.pageOf(rootOf(from));
    const byId = page.derive('by-id', () => {
      return new Map(page.elements.toReversed().map((one) => [attributeOf(one, 'id'), one]));
    });
    return id === '' ? undefined : byId.get(id);
  }

  derive<Result>(key: string, compute: () => Result): Result {
    if (!this.derived.has(key)) this.derived.set(key, compute());
    return this.derived.get(key) as Result;
  }

  descendantsOf(element: Element): Element[] {
    return this.elements.slice(element.order + 1, element.end);
  }

  /** Where a node stands in the source. An implied element, such as a `<tbody>`, stands nowhere. */
  locationOf(node: Node): Location | undefined {
    return this.positionedTwin(node)?.sourceCodeLocation ?? undefined;
  }

  /** Where these nodes, which follow each other, start and end in the source. */
  spanOf(nodes: readonly Node[]): [Location, Location] | undefined {
    const edge = (list: readonly Node[], side: 0 | -1): Location | undefined => {
      for (const node of side === 0 ? list : list.toReversed()) {
        const found = this.locationOf(node) ?? (isElement(node) && edge(node.childNodes, side));
        if (found) return found;
      }
      return undefined;
    };
    const [first, last] = [edge(nodes, 0), edge(nodes, -1)];
    return first && last && [first, last];
  }

  /** The markup of these nodes: as it was written, if it ever was. */
  markupOf(nodes: readonly Node[]): string {
    if (this.source === undefined) {
      return nodes.map((node) => serializeOuter(node as DefaultTreeAdapterTypes.Node)).join('');
    }
    if (nodes === this.whole.root.childNodes) return this.source;
    const span = this.spanOf(nodes);
    return span ? this.source.slice(span[0].startOffset, span[1].endOffset) : '';
  }

  private positionedTwin(node: Node): Node | undefined {
    if (isElement(node) && this.whole.elements[node.order] === node) {
      return this.positioned.elements[node.order];
    }
    const { parentNode } = node;
    if (!parentNode) return undefined;
    const owner = isElement(parentNode) ? parentNode : parentNode.host;
    const twin = owner ? (this.positionedTwin(owner) as Element | undefined) : undefined;
    const parent = owner ? (twin?.content ?? twin) : this.positioned.root;
    return parent?.childNodes[placesIn(parentNode).get(node) ?? -1];
  }

  private index(parent: Parent, depth: number): void {
    let previous: Element | undefined;
    for (const node of parent.childNodes) {
      if (!isElement(node)) continue;
      this.depth = Math.max(this.depth, depth);
      node.previous = previous;
      node.order = this.elements.push(node) - 1;
      this.index(node, depth + 1);
      node.end = this.elements.length;
      previous = node;
    }
  }
}

const knownPlaces = new WeakMap<Parent, Map<Node, number>>();

function placesIn(parent: Parent): Map<Node, number> {
  const places = knownPlaces.get(parent) ?? new Map(parent.childNodes.map((one, at) => [one, at]));
  knownPlaces.set(parent, places);
  return places;
}

/** The `href` of the page's `<base>`, or `''`. */
export function baseHref({ whole }: Page): string {
  return whole.derive('base', () => {
    const bases = whole.elements.filter((element) => htmlName(element) === 'base');
    return bases.map((base) => attributeOf(base, 'href')).find((href) => href !== undefined) ?? '';
  });
}
