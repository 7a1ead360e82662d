import { checkDepth } from './limits.js';
import { Page } from './page.js';
import { createElement, type Element, type Node, type Parent, type Root } from './tree.js';

/** What is read of a DOM node. Which members it has depends on its `nodeType`. */
interface DomNode {
  nodeType: number;
  nodeName: string;
  nodeValue: string;
  parentNode: DomNode | null;
  firstChild: DomNode | null;
  nextSibling: DomNode | null;
  compatMode?: string;
  localName: string;
  namespaceURI: string;
  attributes: ArrayLike<{ localName: string; prefix: string | null; value: string }>;
  content?: DomNode;
  shadowRoot?: DomNode | null;
  matches(selector: string): boolean;
}

const [ELEMENT, TEXT, COMMENT, DOCUMENT, DOCTYPE] = [1, 3, 8, 9, 10];

/**
 * Copies the whole tree that a DOM node is in, so that selectors and styles see its ancestors.
 * Parsing its `outerHTML` would not do: scripts build trees that the parser rearranges.
 */
export function copyDom(subject: object): { page: Page; element?: Element } {
  let element: Element | undefined;

  function copyFrom(first: DomNode | null, parentNode: Parent, depth: number): void {
    for (let node = first; node; node = node.nextSibling) {
      const copy = copyNode(node, parentNode, depth);
      if (copy) parentNode.childNodes.push(copy);
    }
  }

  function copyNode(node: DomNode, parentNode: Parent, depth: number): Node | undefined {
    const { nodeType, nodeValue } = node;
    if (nodeType === TEXT) return { nodeName: '#text', value: nodeValue, parentNode };
    if (nodeType === COMMENT) return { nodeName: '#comment', data: nodeValue, parentNode };
    if (nodeType === DOCTYPE) return { nodeName: '#documentType', name: node.nodeName, parentNode };
    if (nodeType !== ELEMENT) return undefined;

    checkDepth(depth);
    const copy = Object.assign(shallowCopy(node), { parentNode });
    if (node === subject) element = copy;
    copyFrom(node.firstChild, copy, depth + 1);
    if (node.localName === 'template' && node.content) {
      copy.content = copyInner(node.content, copy, depth);
    }
    if (node.shadowRoot) copy.shadow = copyInner(node.shadowRoot, copy, depth);
    return copy;
  }

  function copyInner(fragment: DomNode, host: Element, depth: number): Root {
    const inner: Root = { nodeName: '#document-fragment', host, childNodes: [] };
    copyFrom(fragment.firstChild, inner, depth + 1);
    return inner;
  }

  let top = subject as DomNode;
  while (top.parentNode) top = top.parentNode;
  const root: Root = {
    nodeName: top.nodeType === DOCUMENT ? '#document' : '#document-fragment',
    mode: top.compatMode === 'BackCompat' ? 'quirks' : 'no-quirks',
    childNodes: [],
  };
  copyFrom(top.nodeType === ELEMENT ? top : top.firstChild, root, 1);
  return { page: new Page(root), element };
}

function shallowCopy(node: DomNode): Element {
  const attributes = Array.from(node.attributes, ({ localName, prefix, value }) => ({
    name: localName,
    prefix: prefix ?? undefined,
    value,
  }));
  return { ...createElement(node.localName, node.namespaceURI, attributes), live: node };
}
