import type { ElementContent } from 'hast';
import { toText } from 'hast-util-to-text';
import { parseMarkup } from './parse.js';
import { buttonLabel, childrenIn, flowIn, hastElement, prune } from './prune.js';
import { displacedChildren, flatChildren } from './shadow.js';
import { isElement, isTextNode, type Element, type Node } from './tree.js';
import { inheritedVisibility, isLaidOut, isReplaced } from './visibility.js';
import { readableText, withoutInvisible } from './words.js';

/**
 * The text of some nodes on one line, in two readings. A test may be written against either, and
 * both are true of the page.
 */
export interface Readings {
  /** As `innerText` has it. */
  inner: string;
  /** As a person reads it: with the labels of `<input>` buttons, and no invisible characters. */
  seen: string;
}

export function visibleText(nodes: readonly Node[], withHidden = false): Readings {
  return readingsOf(nodes, (withLabels) => {
    const pruned: ElementContent[] = [];
    for (const siblings of byParent(nodes)) {
      const isVisible = withHidden || inheritedVisibility(siblings[0] as Node);
      const shown = withHidden ? siblings : siblings.filter(isLaidOut);
      prune(shown, { isVisible, withHidden, withLabels }, pruned);
      pruned.push(hastElement('br'));
    }
    return layOut(pruned);
  });
}

/** Like `innerText`: an element that is not shown itself, such as `<title>`, still has its text. */
export function elementText(element: Element): string {
  return readableText(layOutInside(element, false));
}

export function elementReadings(element: Element): Readings {
  return readingsOf([element], (withLabels) => layOutInside(element, withLabels));
}

function layOutInside(element: Element, withLabels: boolean): string {
  const flow = flowIn(element, { isVisible: true, withLabels });
  const nodes = isReplaced(element) ? element.childNodes : childrenIn(flow, element);
  const [only] = nodes;
  if (only && nodes.length === 1 && isTextNode(only)) return only.value;
  return layOut(prune(nodes, flow, []));
}

function readingsOf(nodes: readonly Node[], read: (withLabels: boolean) => string): Readings {
  const plain = read(false);
  const inner = readableText(plain);
  const seen = withoutInvisible(nodes.some(hasLabel) ? read(true) : plain);
  return { inner, seen: seen === plain ? inner : readableText(seen) };
}

function hasLabel(node: Node): boolean {
  if (!isElement(node)) return false;
  if (buttonLabel(node) !== undefined) return true;
  return flatChildren(node).some(hasLabel) || displacedChildren(node).some(hasLabel);
}

/** The visible text of some markup, a line for each block. */
export function markupAsText(markup: string): string {
  const text = layOut(prune(parseMarkup(markup).root.childNodes, { isVisible: true }, []));
  return text.split('\n').map(readableText).filter(Boolean).join('\n');
}

/** A section may start in one element and go on in another. */
function byParent(nodes: readonly Node[]): Node[][] {
  const groups: Node[][] = [];
  for (const [index, node] of nodes.entries()) {
    if (node.parentNode !== nodes[index - 1]?.parentNode) groups.push([]);
    groups.at(-1)?.push(node);
  }
  return groups;
}

function layOut(children: ElementContent[]): string {
  return toText(hastElement('div', children));
}
