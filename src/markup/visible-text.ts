import type { ElementContent } from 'hast';
import { toText } from 'hast-util-to-text';
import { defaultDisplay } from './display.js';
import { inlineKeyword } from './inline-style.js';
import { parseMarkup } from './parse.js';
import { isElement, isTextNode, type Element, type Node } from './tree.js';
import {
  displayOf,
  inheritedVisibility,
  isLaidOut,
  isReplaced,
  ownVisibility,
  shownChildren,
} from './visibility.js';
import { readableText, wordSet } from './words.js';

/** How the nodes in one parent are shown. */
interface Flow {
  isVisible: boolean;
  /** The items of a flex or grid container are blocks, whatever they would be elsewhere. */
  makesBlocks?: boolean;
  withHidden?: boolean;
}

const CODE = wordSet('script style');

/** The text that a reader sees of these nodes, on one line. */
export function visibleText(nodes: readonly Node[], withHidden = false): string {
  const pruned = nodes.flatMap((node, index) => {
    if (!withHidden && !isLaidOut(node)) return [];
    const own = prune([node], { isVisible: withHidden || inheritedVisibility(node), withHidden });
    const isSibling = node.parentNode === nodes[index - 1]?.parentNode;
    return isSibling ? own : [hastElement('br', []), ...own];
  });
  return readableText(layOut(pruned));
}

/** Like `innerText`: an element that is not shown itself, such as `<title>`, still has its text. */
export function elementText(element: Element): string {
  const [only] = element.childNodes;
  if (only && element.childNodes.length === 1 && isTextNode(only)) return readableText(only.value);
  const nodes = isReplaced(element) ? element.childNodes : shownChildren(element);
  return readableText(layOut(prune(nodes, flowIn(element, { isVisible: true }))));
}

/** The visible text of some markup, a line for each block. */
export function markupAsText(markup: string): string {
  const text = layOut(prune(parseMarkup(markup).root.childNodes, { isVisible: true }));
  return text.split('\n').map(readableText).filter(Boolean).join('\n');
}

function layOut(children: ElementContent[]): string {
  return toText(hastElement('div', children));
}

/** A hast tree of only what is shown. hast-util-to-text knows neither `style` nor every block. */
function prune(nodes: readonly Node[], flow: Flow): ElementContent[] {
  const pruned: ElementContent[] = [];
  for (const node of nodes) {
    if (isTextNode(node) && flow.isVisible) {
      // Its trimming takes quadratic time on a long run of spaces.
      pruned.push({ type: 'text', value: node.value.replace(/[ \t]{2,}/g, ' ') });
    }
    if (!isElement(node)) continue;

    const display = flow.withHidden ? defaultDisplay(node) : displayOf(node);
    if (flow.withHidden ? CODE.has(node.tagName) : display === 'none') continue;
    const isBlock = flow.makesBlocks || display === 'block' || display === 'none';
    const children = flow.withHidden ? node.childNodes : shownChildren(node);
    const inner = prune(children, flowIn(node, flow));
    pruned.push(hastElement(tagFor(node, isBlock), inner));
  }
  return pruned;
}

function flowIn(element: Element, outer: Flow): Flow {
  if (outer.withHidden) return outer;
  return {
    isVisible: ownVisibility(element) ?? outer.isVisible,
    makesBlocks: /flex|grid/.test(inlineKeyword(element, 'display') ?? ''),
  };
}

function tagFor({ tagName }: Element, isBlock: boolean): string {
  if (!isBlock) return 'span';
  return tagName === 'pre' ? tagName : 'div';
}

function hastElement(tagName: string, children: ElementContent[]): ElementContent {
  return { type: 'element', tagName, properties: {}, children };
}
