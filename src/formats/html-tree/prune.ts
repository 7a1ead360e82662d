import type { ElementContent } from 'hast';
import { defaultDisplay, isPreformatted, type Display } from './display.js';
import { inlineKeyword } from './inline-style.js';
import { displacedChildren, flatChildren } from './shadow.js';
import {
  attributeOf,
  hasAttribute,
  htmlName,
  isElement,
  isTextNode,
  type Element,
  type Node,
} from './tree.js';
import { displayOf, ownVisibility, shownChildren } from './visibility.js';

/** How the nodes in one parent are shown. */
export interface Flow {
  isVisible: boolean;
  /** The items of a flex or grid container are blocks, whatever they would be elsewhere. */
  makesBlocks?: boolean;
  withHidden?: boolean;
  /** Adds the labels of `<input>` buttons, which `innerText` leaves out. */
  withLabels?: boolean;
}

const DEFAULT_LABELS = new Map([
  ['submit', 'Submit'],
  ['reset', 'Reset'],
  ['button', ''],
]);

/**
 * Adds what is shown of the nodes to a hast tree of only blocks and text. hast-util-to-text alone
 * knows neither `style` nor every block, and the fewer nodes it gets, the sooner it is done.
 */
export function prune(
  nodes: readonly Node[],
  flow: Flow,
  into: ElementContent[],
): ElementContent[] {
  for (const node of nodes) {
    if (isTextNode(node) && flow.isVisible) addText(into, node.value);
    if (!isElement(node)) continue;

    const display = displayIn(flow, node);
    if (display === 'none') continue;
    const children = childrenIn(flow, node);
    if (display === 'inline') {
      prune(children, flowIn(node, flow), into);
    } else if (display === 'box') {
      addBox(into, node, prune(children, flowIn(node, flow), []));
    } else {
      addBlock(
        into,
        node.tagName === 'pre' ? 'pre' : 'div',
        prune(children, flowIn(node, flow), []),
      );
    }
  }
  return into;
}

export function childrenIn({ withHidden, withLabels }: Flow, element: Element): Node[] {
  const label = withLabels ? buttonLabel(element) : undefined;
  if (label !== undefined) return [{ nodeName: '#text', value: label, parentNode: element }];
  return withHidden
    ? [...flatChildren(element), ...displacedChildren(element)]
    : shownChildren(element);
}

/** The words on an `<input>` button; without a `value`, those of an English browser. */
export function buttonLabel(element: Element): string | undefined {
  if (htmlName(element) !== 'input') return undefined;
  const fallback = DEFAULT_LABELS.get(attributeOf(element, 'type')?.toLowerCase() ?? '');
  return fallback === undefined ? undefined : (attributeOf(element, 'value') ?? fallback);
}

export function flowIn(element: Element, outer: Flow): Flow {
  if (outer.withHidden) return outer;
  if (!outer.makesBlocks && !hasAttribute(element, 'style')) return outer;
  return {
    withLabels: outer.withLabels,
    isVisible: ownVisibility(element) ?? outer.isVisible,
    makesBlocks: /flex|grid/.test(inlineKeyword(element, 'display') ?? ''),
  };
}

export function hastElement(tagName: string, children: ElementContent[] = []): ElementContent {
  return { type: 'element', tagName, properties: {}, children };
}

function displayIn({ withHidden, makesBlocks }: Flow, element: Element): Display {
  const { tagName } = element;
  if (withHidden && tagName !== 'script' && tagName !== 'style') {
    const usual = defaultDisplay(element);
    return usual === 'none' ? 'block' : usual;
  }
  const display = displayOf(element);
  // `innerText` sets a paragraph apart whatever its display.
  return display !== 'none' && (makesBlocks || htmlName(element) === 'p') ? 'block' : display;
}

function addText(into: ElementContent[], text: string): void {
  if (text === '') return;
  // hast-util-to-text takes quadratic time to trim a long run of spaces.
  into.push({ type: 'text', value: text.replace(/[ \t]{2,}/g, ' ') });
}

function addBlock(into: ElementContent[], tagName: string, children: ElementContent[]): void {
  if (isBlank(into.at(-1))) into.pop();
  into.push(hastElement(tagName, children));
}

/** The spaces just inside a button or its like do not show. */
function addBox(into: ElementContent[], box: Element, children: ElementContent[]): void {
  if (isPreformatted(box)) {
    into.push(hastElement('span', children));
    return;
  }
  const start = children.findIndex((child) => !isBlank(child));
  const shown = children.slice(start, children.findLastIndex((child) => !isBlank(child)) + 1);
  const [first, last] = [shown[0], shown.at(-1)];
  if (first?.type === 'text') first.value = first.value.replace(/^[ \t\n]+/, '');
  if (last?.type === 'text') last.value = last.value.replace(/(?<![ \t\n])[ \t\n]+$/, '');
  into.push(hastElement('span', shown));
}

function isBlank(node: ElementContent | undefined): boolean {
  return node?.type === 'text' && !/[^ \t\n]/.test(node.value);
}
