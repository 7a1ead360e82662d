import { show, UsageError } from '../../core/index.js';
import {
  attributeOf,
  closest,
  htmlName,
  isElement,
  isTextNode,
  type Element,
} from '../html-tree/index.js';
import { isRightToLeft } from './hast/index.js';

const LANGUAGE_RANGE = /^[a-z]+(?:-[a-z\d]+)*$/i;

export function keepByLanguage(elements: Element[], range: string): Element[] {
  if (!LANGUAGE_RANGE.test(range)) {
    throw new UsageError(`:lang() takes one plain language, such as en-GB, not ${show(range)}.`);
  }
  const languageOf = (element: Element): string | undefined =>
    (htmlName(element) === '' ? attributeOf(element, 'xml:lang') : undefined) ??
    attributeOf(element, 'lang');

  return elements.filter((element) => {
    const source = closest(element, (one) => languageOf(one) !== undefined);
    const language = (source && languageOf(source)) ?? '';
    return `${language}-`.toLowerCase().startsWith(`${range}-`.toLowerCase());
  });
}

export function keepByDirection(elements: Element[], direction: string): Element[] {
  const known = new Map<Element | undefined, string>([[undefined, 'ltr']]);
  return elements.filter((element) => {
    const source = closest(element, (one) => ownDirection(one) !== undefined);
    if (source && !known.has(source)) known.set(source, resolveDirection(source));
    return known.get(source) === direction.toLowerCase();
  });
}

/** Whether a control that holds `value` runs left to right, as its `dirname` tells a server. */
export function directionOf(control: Element, value: string): string {
  const source = closest(control, (one) => ownDirection(one) !== undefined);
  if (source === control && ownDirection(control) === 'auto') {
    return isRightToLeft(value) ? 'rtl' : 'ltr';
  }
  return source ? resolveDirection(source) : 'ltr';
}

function ownDirection(element: Element): string | undefined {
  const name = htmlName(element);
  const written = attributeOf(element, 'dir')?.toLowerCase() ?? '';
  if (name !== '' && ['ltr', 'rtl', 'auto'].includes(written)) return written;
  if (name === 'input' && attributeOf(element, 'type')?.toLowerCase() === 'tel') return 'ltr';
  return name === 'bdi' ? 'auto' : undefined;
}

function resolveDirection(element: Element): string {
  const direction = ownDirection(element);
  if (direction === 'ltr' || direction === 'rtl') return direction;
  const text = htmlName(element) === 'input' ? attributeOf(element, 'value') : ownFlow(element);
  return isRightToLeft(text ?? '') ? 'rtl' : 'ltr';
}

/** The text that decides `dir="auto"`: not code, and not what has a direction of its own. */
function ownFlow(element: Element): string {
  let text = '';
  for (const node of element.childNodes) {
    if (isTextNode(node)) text += node.value;
    if (!isElement(node) || /^(?:script|style|textarea)$/.test(node.tagName)) continue;
    if (ownDirection(node) === undefined) text += ownFlow(node);
  }
  return text;
}
