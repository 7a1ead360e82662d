import { render, type AstAttribute } from 'css-selector-parser';
import type { Element as HastElement } from 'hast';
import { selectAll } from 'hast-util-select';
import { htmlName, type Element } from '../html-tree/index.js';

/** On HTML elements, the values of these match in any case. */
const CASE_INSENSITIVE = new Set(
  `accept accept-charset align alink axis bgcolor charset checked clear codetype color compact
  declare defer dir direction disabled enctype face frame hreflang http-equiv lang language link
  media method multiple nohref noresize noshade nowrap readonly rel rev rules scope scrolling
  selected shape target text type valign valuetype vlink`.split(/\s+/),
);

// hast-util-select takes time quadratic in its matches, so it gets a few elements at a time.
const BATCH = 200;

export function keepByAttribute(elements: Element[], test: AstAttribute): Element[] {
  const name = lowerAscii(test.name);
  const isAnyNamespace = test.namespace?.type === 'WildcardNamespace';
  const modifier = test.caseSensitivityModifier?.toLowerCase();
  const foldsInHtml = modifier ? modifier === 'i' : CASE_INSENSITIVE.has(name) && !isAnyNamespace;

  const exact = new Map<string, Element[]>();
  const folded = new Map<string, Element[]>();
  for (const element of elements) {
    for (const attribute of element.attrs) {
      if (attribute.name.length !== name.length || lowerAscii(attribute.name) !== name) continue;
      if ('namespace' in attribute && !isAnyNamespace) continue;
      const folds = modifier === 'i' || (foldsInHtml && htmlName(element) !== '');
      if (folds) addTo(folded, lowerAscii(attribute.value), element);
      else addTo(exact, attribute.value, element);
    }
  }

  const wanted = test.value?.type === 'String' ? test.value.value : '';
  const matching = new Set([
    ...ownersOfMatches(exact, test.operator, wanted),
    ...ownersOfMatches(folded, test.operator, lowerAscii(wanted)),
  ]);
  return elements.filter((element) => matching.has(element));
}

/** CSS folds the case of ASCII letters only. */
export function lowerAscii(text: string): string {
  return /[A-Z]/.test(text) ? text.replace(/[A-Z]+/g, (run) => run.toLowerCase()) : text;
}

function addTo(owners: Map<string, Element[]>, value: string, element: Element): void {
  const known = owners.get(value);
  if (known) known.push(element);
  else owners.set(value, [element]);
}

/**
 * The test is rewritten for stand-ins, one for each distinct value, under a name that hast does not
 * know. For the names that it knows it expects numbers, booleans and lists, not the raw text.
 */
function ownersOfMatches(
  owners: Map<string, Element[]>,
  operator: string | undefined,
  wanted: string,
): Element[] {
  if (operator === undefined) return [...owners.values()].flat();
  // Its `~=` trims no-break spaces too, which are part of a word here.
  const protect = (text: string): string =>
    operator === '~=' ? text.replace(/[^\S \t\n\r\f]/g, (space) => `\0${space}\0`) : text;
  const value = { type: 'String', value: protect(wanted) } as const;
  const selector = render({ type: 'Attribute', name: 'raw', operator, value });

  // Whatever the operator, a value that matches contains what is wanted.
  const possible = [...owners.keys()].filter((text) => text.includes(wanted));
  const standIns = possible.map((text): HastElement => {
    return {
      type: 'element',
      tagName: 'x',
      properties: { raw: protect(text), text },
      children: [],
    };
  });
  const found: Element[][] = [];
  for (let start = 0; start < standIns.length; start += BATCH) {
    const children = standIns.slice(start, start + BATCH);
    for (const { properties } of selectAll(selector, { type: 'root', children })) {
      found.push(owners.get(properties.text as string) ?? []);
    }
  }
  return found.flat();
}
