import { serializeOuter, type DefaultTreeAdapterTypes, type Token } from 'parse5';
import { checkDepth } from './limits.js';
import { parseMarkup, type ParseOptions } from './parse.js';
import type { Problem } from './problems.js';
import { isElement, parentOf, type Element, type Node, type Parent, type Root } from './tree.js';

type Located = Node & { sourceCodeLocation?: Token.ElementLocation | null };

/** A parsed document or fragment, with everything that has been derived from it. */
export class Page {
  /** In document order, without what is inside a `<template>`. */
  readonly elements: Element[] = [];
  private depth = 0;
  private readonly derived = new Map<string, unknown>();

  /** A copy of a DOM tree has no `source`. */
  constructor(
    readonly root: Root,
    readonly source?: string,
    readonly problems: readonly Problem[] = [],
  ) {
    this.index(root, 1);
  }

  static parse(source: string, options?: ParseOptions): Page {
    const { root, problems } = parseMarkup(source, options);
    const page = new Page(root, source, problems);
    // Repairs can make the tree deeper than the parser's stack ever was.
    checkDepth(page.depth);
    return page;
  }

  get isDocument(): boolean {
    return this.root.nodeName === '#document';
  }

  /** The same page with source positions. Most tests pass without ever needing it. */
  get positioned(): Page {
    const { source, isDocument } = this;
    if (source === undefined) return this;
    return this.derive('positioned', () =>
      Page.parse(source, { withPositions: true, asDocument: isDocument }),
    );
  }

  derive<Result>(key: string, compute: () => Result): Result {
    if (!this.derived.has(key)) this.derived.set(key, compute());
    return this.derived.get(key) as Result;
  }

  descendantsOf(element: Element): Element[] {
    return this.elements.slice(element.order + 1, element.end);
  }

  /** Where a node stands in the source. An implied element, such as a `<tbody>`, stands nowhere. */
  locationOf(node: Node): Token.ElementLocation | undefined {
    return this.positionedTwin(node)?.sourceCodeLocation ?? undefined;
  }

  /** Where these nodes, which follow each other, start and end in the source. */
  spanOf(nodes: readonly Node[]): [Token.Location, Token.Location] | undefined {
    const edge = (list: readonly Node[], side: 0 | -1): Token.Location | undefined => {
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
    if (nodes === this.root.childNodes) return this.source;
    const span = this.spanOf(nodes);
    return span ? this.source.slice(span[0].startOffset, span[1].endOffset) : '';
  }

  private positionedTwin(node: Node): Located | undefined {
    const { elements, root } = this.positioned;
    if (isElement(node)) return elements[node.order];
    const parent = parentOf(node);
    const index = node.parentNode?.childNodes.indexOf(node) ?? -1;
    return (parent ? elements[parent.order] : root)?.childNodes[index];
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
