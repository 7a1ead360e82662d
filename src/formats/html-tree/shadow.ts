import {
  attributeOf,
  htmlName,
  isElement,
  isTextNode,
  parentOf,
  rootOf,
  type Element,
  type Node,
  type Root,
} from './tree.js';
import { wordSet } from './words.js';

// Two kinds of <template> are shown as soon as they arrive: shadow roots and Turbo Streams.

interface Slots {
  assigned: Map<Element, Node[]>;
  slotOf: Map<Node, Element>;
}

const HOSTS = wordSet(`article aside blockquote body div footer h1 h2 h3 h4 h5 h6 header main nav p
  section span`);
const FEW_CHILDREN = 50;
const knownShadows = new WeakMap<Element, Root | undefined>();
const knownSlots = new WeakMap<Root, Slots>();

function declaresShadow(node: Node): node is Element {
  if (!isElement(node) || !node.content) return false;
  return /^(?:open|closed)$/i.test(attributeOf(node, 'shadowrootmode') ?? '');
}

export function shadowOf(element: Element): Root | undefined {
  if (element.shadow) return element.shadow;
  const name = htmlName(element);
  if (!HOSTS.has(name) && !name.includes('-')) return undefined;
  if (element.childNodes.length <= FEW_CHILDREN) {
    return element.childNodes.find(declaresShadow)?.content;
  }
  // Each child asks about its parent, which would be quadratic.
  if (!knownShadows.has(element)) {
    knownShadows.set(element, element.childNodes.find(declaresShadow)?.content);
  }
  return knownShadows.get(element);
}

/** Whether a person gets to see the content of this element, a `<template>`. */
export function isShownTemplate(element: Element): boolean {
  if (!element.content) return false;
  const parent = parentOf(element);
  // The host of one at the top of a fragment is in the page that the fragment goes into.
  if (!parent) return declaresShadow(element);
  return parent.tagName === 'turbo-stream' || shadowOf(parent) === element.content;
}

/** What is laid out in an element: its shadow root's nodes, or a slot's, or else its own. */
export function flatChildren(element: Element): Node[] {
  if (element.content) return isShownTemplate(element) ? element.content.childNodes : [];
  if (htmlName(element) === 'slot') {
    return slotsIn(rootOf(element))?.assigned.get(element) ?? element.childNodes;
  }
  return shadowOf(element)?.childNodes ?? element.childNodes;
}

/** The element that a node is laid out in. For a child that no slot takes, that is its host. */
export function flatParent(node: Node): Element | undefined {
  const { parentNode } = node;
  if (!parentNode) return undefined;
  if (!isElement(parentNode)) {
    const { host } = parentNode;
    if (!host || (host.content && !isShownTemplate(host))) return undefined;
    return hostOf(parentNode) ?? host;
  }
  const shadow = shadowOf(parentNode);
  return (shadow && slotsIn(shadow)?.slotOf.get(node)) ?? parentNode;
}

/** The children that a shadow root, or what is assigned to a slot, keeps out of the layout. */
export function displacedChildren(element: Element): Node[] {
  if (flatChildren(element) === element.childNodes) return [];
  const shadow = shadowOf(element);
  const slotOf = shadow && slotsIn(shadow)?.slotOf;
  return element.childNodes.filter((node) => !slotOf?.has(node) && !declaresShadow(node));
}

function hostOf(root: Root): Element | undefined {
  const host = root.host?.content ? parentOf(root.host) : root.host;
  return host && shadowOf(host) === root ? host : undefined;
}

/** `undefined` unless this is a shadow root. */
function slotsIn(root: Root | undefined): Slots | undefined {
  const host = root && hostOf(root);
  if (!root || !host) return undefined;
  const slots = knownSlots.get(root) ?? assignSlots(root, host);
  knownSlots.set(root, slots);
  return slots;
}

function assignSlots(root: Root, host: Element): Slots {
  const byName = new Map<string, Element>();
  const collect = (node: Node): void => {
    if (!isElement(node)) return;
    const name = attributeOf(node, 'name') ?? '';
    if (htmlName(node) === 'slot' && !byName.has(name)) byName.set(name, node);
    node.childNodes.forEach(collect);
  };
  root.childNodes.forEach(collect);

  const slots: Slots = { assigned: new Map(), slotOf: new Map() };
  for (const node of host.childNodes) {
    if (isElement(node) ? node === root.host : !isTextNode(node)) continue;
    const slot = byName.get((isElement(node) ? attributeOf(node, 'slot') : undefined) ?? '');
    if (!slot) continue;
    slots.slotOf.set(node, slot);
    if (!slots.assigned.has(slot)) slots.assigned.set(slot, []);
    slots.assigned.get(slot)?.push(node);
  }
  return slots;
}
