import { render, type AstAttribute } from 'css-selector-parser';
import {
  htmlName,
  splitOnSpaces,
  type Attribute,
  type Element,
  type Page,
} from '../html-tree/index.js';
import { keepValues, RAW_ATTRIBUTE } from './hast/index.js';

/** On HTML elements, the values of these match in any case. */
const CASE_INSENSITIVE = new Set(
  `accept accept-charset align alink axis bgcolor charset checked clear codetype color compact
  declare defer dir direction disabled enctype face frame hreflang http-equiv lang language link
  media method multiple nohref noresize noshade nowrap readonly rel rev rules scope scrolling
  selected shape target text type valign valuetype vlink`.split(/\s+/),
);

export function keepByAttribute(
  elements: Element[],
  test: AstAttribute,
  { isXml }: Page,
): Element[] {
  const name = lowerAscii(test.name);
  const isAnyNamespace = test.namespace?.type === 'WildcardNamespace';
  const modifier = test.caseSensitivityModifier?.toLowerCase();
  const foldsInHtml = modifier ? modifier === 'i' : CASE_INSENSITIVE.has(name) && !isAnyNamespace;
  const isNamed = (attribute: Attribute): boolean => {
    if (isXml) return isXmlName(attribute.name, test.name, isAnyNamespace);
    if (attribute.name.length !== name.length || lowerAscii(attribute.name) !== name) return false;
    return isAnyNamespace || !('namespace' in attribute);
  };

  const exact = new Map<string, Element[]>();
  const folded = new Map<string, Element[]>();
  for (const element of elements) {
    for (const attribute of element.attrs) {
      if (!isNamed(attribute)) continue;
      const folds = modifier === 'i' || (foldsInHtml && !isXml && htmlName(element) !== '');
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

/** A name in XML keeps its case and its prefix, but `*|link` takes any prefix. */
export function isXmlName(name: string, wanted: string, isAnyNamespace: boolean): boolean {
  return name === wanted || (isAnyNamespace && name.endsWith(`:${wanted}`));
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

/** Each distinct value is tested once. */
function ownersOfMatches(
  owners: Map<string, Element[]>,
  operator: string | undefined,
  wanted: string,
): Element[] {
  if (operator === undefined) return [...owners.values()].flat();
  // Whatever the operator, a value that matches contains what is wanted.
  const possible = [...owners.keys()].filter((text) => text.includes(wanted));
  return keepByOperator(possible, operator, wanted).flatMap((text) => owners.get(text) ?? []);
}

/** Ids and classes come here too, and must not have to wait for hast-util-select to load. */
function keepByOperator(values: string[], operator: string, wanted: string): string[] {
  if (operator === '=') return values.filter((text) => text === wanted);
  if (operator === '~=') return values.filter((text) => splitOnSpaces(text).includes(wanted));
  if (values.length === 0) return values;
  const value = { type: 'String', value: wanted } as const;
  return keepValues(values, render({ type: 'Attribute', name: RAW_ATTRIBUTE, operator, value }));
}
