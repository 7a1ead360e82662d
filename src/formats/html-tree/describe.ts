import { clip, listing, unlessVerbose } from '../../core/index.js';
import type { Page } from './page.js';
import { isVoid } from './tag-balance.js';
import { attributeName, attributeOf, childrenOf, ownerOf, type Element } from './tree.js';
import { elementText } from './visible-text.js';
import { collapseSpaces } from './words.js';

const MOST_STEPS = 8;
const WIDEST_TAG = 90;
const WIDEST_TEXT = 50;

/** "body > main > p:nth-child(2)". */
export function pathOf(element: Element): string {
  const steps: string[] = [];
  for (let at: Element | undefined = element; at; at = ownerOf(at)) {
    if (at.tagName === 'html' && at !== element) break;
    if (steps.length === unlessVerbose(MOST_STEPS)) return ['…', ...steps].join(' > ');
    steps.unshift(stepTo(at));
  }
  return steps.join(' > ');
}

function stepTo(element: Element): string {
  const { parentNode } = element;
  const tagName = element.tagName.replace(':', '\\:');
  const id = attributeOf(element, 'id') ?? '';
  const siblings = parentNode ? childrenOf(parentNode) : [];
  const namesakes = siblings.filter(
    (other) => other !== element && other.tagName === element.tagName,
  );
  if (/^[a-z_][\w-]*$/i.test(id) && namesakes.every((other) => attributeOf(other, 'id') !== id)) {
    return `${tagName}#${id}`;
  }
  return namesakes.length > 0 ? `${tagName}:nth-child(${siblings.indexOf(element) + 1})` : tagName;
}

/** "body > main > p:nth-child(2), line 12". */
export function placeOf(page: Page, element: Element): string {
  const line = page.locationOf(element)?.startLine;
  return line === undefined ? pathOf(element) : `${pathOf(element)}, line ${line}`;
}

export function startTag(name: string, attributes: Iterable<readonly [string, string]>): string {
  const written = Array.from(attributes, ([key, value]) =>
    value === '' ? ` ${key}` : ` ${key}="${value.replaceAll('"', '&quot;')}"`,
  );
  return `<${name}${written.join('')}>`;
}

/** An element on one line: its start tag and the start of its text. */
function outlineOf(element: Element): string {
  const { tagName, attrs } = element;
  const attributes = attrs.map((one) => [attributeName(one), collapseSpaces(one.value)] as const);
  const start = clip(startTag(tagName, attributes), WIDEST_TAG);
  if (isVoid(element)) return start;
  const text = clip(elementText(element), WIDEST_TEXT) || (childrenOf(element)[0] ? '…' : '');
  return `${start}${text}</${tagName}>`;
}

/** "line 12: <p>Total</p>". */
export function describeElement(page: Page, element: Element): string {
  const line = page.locationOf(element)?.startLine;
  return `${line === undefined ? pathOf(element) : `line ${line}`}: ${outlineOf(element)}`;
}

export function listElements(
  title: string,
  page: Page,
  elements: readonly Element[],
  most?: number,
): string {
  return listing(title, elements, (element) => describeElement(page, element), most);
}
