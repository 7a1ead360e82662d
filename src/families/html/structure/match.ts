import {
  attributeName,
  attributeOf,
  childrenOf,
  elementText,
  matchesReadable,
  splitOnSpaces,
  type Element,
} from '../../../formats/html-tree/index.js';
import type { Pattern } from './pattern.js';

/** How far a row of patterns got among the children of one element. */
export interface Progress {
  parent: Element | undefined;
  siblings: Element[];
  patterns: Pattern[];
  /** The elements that fit the first patterns, one each. */
  found: Element[];
}

export function matchRow(patterns: Pattern[], children: Element[], parent?: Element): Progress {
  // `table>tr` should not fail for the <tbody> that the parser adds.
  const wantsRows = patterns.some(({ tag }) => tag === 'tr');
  const isNamed = ({ tagName }: Element): boolean => patterns.some(({ tag }) => tag === tagName);
  const siblings = children.flatMap((child) =>
    wantsRows && parent && child.tagName === 'tbody' && !isNamed(child) ? childrenOf(child) : child,
  );

  const found: Element[] = [];
  for (const element of siblings) {
    const pattern = patterns[found.length];
    if (!pattern) break;
    if (fitsItself(pattern, element) && isComplete(matchInside(pattern, element))) {
      found.push(element);
    }
  }
  return { parent, siblings, patterns, found };
}

export function matchInside({ children }: Pattern, element: Element): Progress {
  return matchRow(children, children.length > 0 ? childrenOf(element) : [], element);
}

export function isComplete({ patterns, found }: Progress): boolean {
  return found.length === patterns.length;
}

export function fitsItself({ tag, classes, attributes, text }: Pattern, element: Element): boolean {
  const hasAttribute = ({ name, value }: Pattern['attributes'][number]): boolean =>
    element.attrs.some(
      (one) => attributeName(one).toLowerCase() === name && (value ?? one.value) === one.value,
    );
  return (
    (tag === undefined || tag === element.tagName.toLowerCase()) &&
    classes.every((name) => splitOnSpaces(attributeOf(element, 'class') ?? '').includes(name)) &&
    attributes.every(hasAttribute) &&
    (text === undefined || matchesReadable(elementText(element), text))
  );
}
