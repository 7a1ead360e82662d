import type { ElementContent } from 'hast';
import { toText } from 'hast-util-to-text';
import { parseMarkup } from './parse.js';
import { flowIn, hastElement, prune } from './prune.js';
import { isTextNode, type Element, type Node } from './tree.js';
import { inheritedVisibility, isReplaced, keepLaidOut, shownChildren } from './visibility.js';
import { readableText } from './words.js';

/** The text that a reader sees of these nodes, on one line. */
export function visibleText(nodes: readonly Node[], withHidden = false): string {
  const pruned: ElementContent[] = [];
  for (const siblings of byParent(nodes)) {
    const isVisible = withHidden || inheritedVisibility(siblings[0] as Node);
    prune(withHidden ? siblings : keepLaidOut(siblings), { isVisible, withHidden }, pruned);
    pruned.push(hastElement('br'));
  }
  return readableText(layOut(pruned));
}

/** Like `innerText`: an element that is not shown itself, such as `<title>`, still has its text. */
export function elementText(element: Element): string {
  const nodes = isReplaced(element) ? element.childNodes : shownChildren(element);
  const [only] = nodes;
  if (only && nodes.length === 1 && isTextNode(only)) return readableText(only.value);
  return readableText(layOut(prune(nodes, flowIn(element, { isVisible: true }), [])));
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
