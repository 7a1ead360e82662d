import {
  childrenOf,
  hasAttribute,
  htmlName,
  ownTextOf,
  parentOf,
  type Element,
} from '../html-tree/index.js';
import type { Expectation } from './expectations.js';
import { longhandsOf, sets } from './properties.js';
import { readStyles, type Rule } from './rules.js';
import { sheetOfText } from './sheets.js';

const knownRules = new WeakMap<Element, Rule[]>();

/**
 * The sheets of a declarative shadow root reach its host and the host's children. They are no part
 * of the cascade here, so this says whether they name a property that is asked about.
 */
export function shadowStylesMaySet(element: Element, expectations: Expectation[]): boolean {
  const longhands = expectations.flatMap(({ property }) => longhandsOf(property));
  const maySet = (host: Element | undefined, reaching: RegExp): boolean =>
    (host ? shadowRulesOf(host) : [])
      .filter(({ spellings }) => spellings.some((selector) => reaching.test(selector)))
      .flatMap(({ declarations }) => declarations)
      .some(({ property }) => longhands.some((longhand) => sets(property, longhand)));
  return maySet(element, /:host/i) || maySet(parentOf(element), /::slotted/i);
}

function shadowRulesOf(host: Element): Rule[] {
  if (!knownRules.has(host)) {
    const root = childrenOf(host).find(
      (child) => htmlName(child) === 'template' && hasAttribute(child, 'shadowrootmode'),
    )?.content;
    const styles = root ? childrenOf(root).filter(({ tagName }) => tagName === 'style') : [];
    knownRules.set(host, readStyles(styles.map((one) => sheetOfText(ownTextOf(one)))).rules);
  }
  return knownRules.get(host) ?? [];
}
