import { defaultDisplay, type Display } from './display.js';
import { inlineKeyword } from './inline-style.js';
import { flatChildren, flatParent, isShownTemplate } from './shadow.js';
import {
  attributeOf,
  childrenOf,
  hasAttribute,
  htmlName,
  isXmlData,
  type Element,
  type Node,
} from './tree.js';
import { wordSet } from './words.js';

/** What these hold is a fallback or a value, and is not laid out as text. */
const REPLACED = wordSet('audio canvas iframe meter progress textarea video');
const BLOCK_KEYWORDS = wordSet(`block flex flow-root grid list-item table table-caption table-cell
  table-footer-group table-header-group table-row table-row-group`);
const INLINE_KEYWORDS = wordSet(`contents initial inline inline-block inline-flex inline-grid
  inline-table unset`);

const laidOutIn = new WeakMap<Element, ReadonlySet<Node>>();

/** An element's display by its name, its attributes and its `style`. Style sheets are not read. */
export function displayOf(element: Element): Display {
  if (isShownTemplate(element)) return 'block';
  const usual = defaultDisplay(element);
  const isPlain = element.attrs.length === 0 && element.tagName !== 'dialog';
  if (usual === 'none' || isPlain || isXmlData(element)) return usual;
  if (attributeOf(element, 'hidden')?.toLowerCase() === 'until-found') return 'none';

  const keyword = inlineKeyword(element, 'display') ?? '';
  if (keyword === 'none') return 'none';
  const isSet = BLOCK_KEYWORDS.has(keyword) || INLINE_KEYWORDS.has(keyword);
  if (!isSet && isHiddenByAttribute(element)) return 'none';
  if (BLOCK_KEYWORDS.has(keyword) || isOutOfFlow(element)) return 'block';
  if (!isSet || usual === 'box' || element.tagName === 'br') return usual;
  return keyword.startsWith('inline-') ? 'box' : 'inline';
}

function isOutOfFlow(element: Element): boolean {
  const position =
    inlineKeyword(element, 'position') ?? (element.tagName === 'dialog' && 'absolute');
  if (position === 'absolute' || position === 'fixed') return true;
  return (inlineKeyword(element, 'float') ?? 'none') !== 'none';
}

function isHiddenByAttribute(element: Element): boolean {
  const name = htmlName(element);
  if (name === '') return false;
  if (hasAttribute(element, 'hidden')) return true;
  return name === 'dialog' ? !hasAttribute(element, 'open') : hasAttribute(element, 'popover');
}

/** `visibility` is inherited, and a descendant can turn it back on. */
export function ownVisibility(element: Element): boolean | undefined {
  const keyword = inlineKeyword(element, 'visibility');
  if (keyword === 'hidden' || keyword === 'collapse') return false;
  return keyword === 'visible' || keyword === 'initial' ? true : undefined;
}

export function isReplaced(element: Element): boolean {
  return REPLACED.has(htmlName(element));
}

export function shownChildren(element: Element): Node[] {
  if (isReplaced(element)) return [];
  if (htmlName(element) !== 'details' || hasAttribute(element, 'open')) {
    return flatChildren(element);
  }
  const summary = childrenOf(element).find((child) => htmlName(child) === 'summary');
  return summary ? [summary] : [];
}

/** Whether its ancestors let a node be laid out. */
export function isLaidOut(node: Node): boolean {
  const parent = flatParent(node);
  if (!parent) return true;
  let shown = laidOutIn.get(parent);
  if (!shown) {
    shown = new Set(displayOf(parent) !== 'none' && isLaidOut(parent) ? shownChildren(parent) : []);
    laidOutIn.set(parent, shown);
  }
  return shown.has(node);
}

export function inheritedVisibility(node: Node): boolean {
  const parent = flatParent(node);
  return parent === undefined || (ownVisibility(parent) ?? inheritedVisibility(parent));
}
