import { defaultDisplay, type Display } from './display.js';
import { inlineKeyword } from './inline-style.js';
import {
  attributeOf,
  childrenOf,
  closest,
  hasAttribute,
  htmlName,
  parentOf,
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

/** An element's display by its name, its attributes and its `style`. Style sheets are not read. */
export function displayOf(element: Element): Display {
  const usual = defaultDisplay(element);
  const isPlain = element.attrs.length === 0 && element.tagName !== 'dialog';
  if (usual === 'none' || isPlain) return usual;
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
  if (htmlName(element) !== 'details' || hasAttribute(element, 'open')) return element.childNodes;
  const summary = childrenOf(element).find((child) => htmlName(child) === 'summary');
  return summary ? [summary] : [];
}

/** Those of some siblings that their ancestors let be laid out. */
export function keepLaidOut(siblings: Node[]): Node[] {
  const parent = siblings[0] && parentOf(siblings[0]);
  if (!parent) return siblings;
  if (displayOf(parent) === 'none' || keepLaidOut([parent]).length === 0) return [];
  const shown = shownChildren(parent);
  return shown === parent.childNodes ? siblings : siblings.filter((node) => shown.includes(node));
}

export function inheritedVisibility(node: Node): boolean {
  const deciding = closest(parentOf(node), (element) => ownVisibility(element) !== undefined);
  return deciding === undefined || ownVisibility(deciding) === true;
}
