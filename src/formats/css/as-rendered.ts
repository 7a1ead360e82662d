import {
  createElement,
  HTML_NAMESPACE,
  Page,
  type Element,
  type Node,
  type Parent,
  type Root,
} from '../html-tree/index.js';

/**
 * A fragment is shown in some page's `<body>`, so rules on `:root`, `html` and `body` reach it.
 * Returns such a page, with the copies of `elements` in it.
 */
export function asRendered(page: Page, elements: Element[]): { page: Page; elements: Element[] } {
  if (page.isDocument) return { page, elements };

  const rendered = page.derive('rendered', () => {
    const root: Root = { nodeName: '#document', mode: 'no-quirks', childNodes: [] };
    const body = appendTo(appendTo(root, 'html'), 'body');
    copyInto(body, page.root.childNodes);
    return new Page(root);
  });
  const added = rendered.elements.length - page.elements.length;
  return {
    page: rendered,
    elements: elements.map(({ order }) => rendered.elements[order + added] as Element),
  };
}

function appendTo(parentNode: Parent, name: string): Element {
  const element = { ...createElement(name, HTML_NAMESPACE, []), parentNode };
  parentNode.childNodes.push(element);
  return element;
}

function copyInto(parentNode: Element, nodes: readonly Node[]): void {
  for (const node of nodes) {
    const copy = { ...node, parentNode };
    parentNode.childNodes.push(copy);
    if (!('childNodes' in copy)) continue;
    const children = copy.childNodes;
    copy.childNodes = [];
    copy.form = undefined;
    copyInto(copy, children);
  }
}
