import * as parser from '@csstools/media-query-list-parser';
import { computeMath, quantityOf } from './math.js';

// Media queries and container queries as formulas, and what follows from which.

/** `width >= 768`, or `hover = none`. Lengths are in pixels. */
interface Feature {
  name: string;
  operator: string;
  value: number | string;
}

export type Query = Feature | { all: Query[] } | { any: Query[] } | { not: Query };

type QueryNode =
  parser.MediaCondition | parser.MediaCondition['media'] | parser.MediaInParens['media'];

export const MEDIA_TYPE = 'media type';

/** In a query, these do not follow the page's font size. */
const PIXELS_PER_EM = 16;
const OPPOSITES: Record<string, string> = { '<': '>=', '<=': '>', '>=': '<', '>': '<=' };
const MIRRORED: Record<string, string> = { '<': '>', '<=': '>=', '>=': '<=', '>': '<' };

/** What a feature without a value asks, if it is not "more than 0". */
const WITHOUT_VALUE = new Map([
  ['any-hover', '(any-hover: hover)'],
  ['any-pointer', 'not (any-pointer: none)'],
  ['forced-colors', '(forced-colors: active)'],
  ['hover', '(hover: hover)'],
  ['pointer', 'not (pointer: none)'],
  ['prefers-contrast', 'not (prefers-contrast: no-preference)'],
  ['prefers-reduced-motion', '(prefers-reduced-motion: reduce)'],
  ['scripting', 'not (scripting: none)'],
]);
/** A device can have several values of these at once. */
const NOT_EXCLUSIVE = /^(?:any-pointer|(?:video-)?(?:color-gamut|dynamic-range))$/;

/** One for each query between the commas; `undefined` for one that is not valid. */
export function parseQueries(text: string): (Query | undefined)[] {
  const nodes = parser.parse(text.toLowerCase(), { preserveInvalidMediaQueries: true });
  return nodes.map((node) => {
    if (parser.isMediaQueryInvalid(node)) return undefined;
    if (parser.isMediaQueryWithoutType(node)) return toQuery(node.media);

    const type = node.getMediaType();
    const parts: Query[] = type === 'all' ? [] : [{ name: MEDIA_TYPE, operator: '=', value: type }];
    if (node.media) parts.push(toQuery(node.media));
    const query = parts.length === 1 ? (parts[0] as Query) : { all: parts };
    return node.getModifier() === 'not' ? negate(query) : query;
  });
}

function toQuery(node: QueryNode): Query {
  if (parser.isMediaFeature(node)) return toFeature(node.feature);
  if (parser.isMediaNot(node)) return negate(toQuery(node.media));
  if (parser.isGeneralEnclosed(node)) {
    return { name: node.toString().replace(/\s+/g, ''), operator: '=', value: '' };
  }
  if (!parser.isMediaConditionList(node)) return toQuery(node.media);
  const parts = [node.leading, ...node.list.map(({ media }) => media)].map(toQuery);
  return parser.isMediaConditionListWithAnd(node) ? { all: parts } : { any: parts };
}

function toFeature(feature: parser.MediaFeature['feature']): Query {
  const name = feature.getName();
  if (parser.isMediaFeatureBoolean(feature)) {
    return parseQueries(WITHOUT_VALUE.get(name) ?? `(${name} > 0)`)[0] ?? { any: [] };
  }
  if (parser.isMediaFeaturePlain(feature)) {
    const bound = /(?<=^|^-webkit-)(?:min|max)-/.exec(name)?.[0];
    if (!bound) return compare(name, '=', feature.value);
    return compare(name.replace(bound, ''), bound === 'min-' ? '>=' : '<=', feature.value);
  }
  const mirrored = (operator: string | false): string => MIRRORED[operator || ''] ?? '=';
  if (parser.isMediaFeatureRangeValueNameValue(feature)) {
    const left = compare(name, mirrored(feature.valueOneOperatorKind()), feature.valueOne);
    return { all: [left, compare(name, feature.valueTwoOperatorKind() || '=', feature.valueTwo)] };
  }
  const operator = feature.operatorKind() || '=';
  const isNameFirst: boolean = parser.isMediaFeatureRangeNameValue(feature);
  return compare(name, isNameFirst ? operator : mirrored(operator), feature.value);
}

function compare(name: string, operator: string, node: parser.MediaFeatureValue): Query {
  const text = node.toString().trim();
  const value = numberOf(text) ?? text;
  if (operator !== '=' || typeof value === 'string') return { name, operator, value };
  return { all: ['>=', '<='].map((bound) => ({ name, operator: bound, value })) };
}

function numberOf(text: string): number | undefined {
  const inPixels = text.replace(
    /(?<![\d.])([\d.]+)r?em\b/g,
    (_, ems) => `${ems * PIXELS_PER_EM}px`,
  );
  const isRatio = /^[\d.\s]+\/[\d.\s]+$/.test(text);
  const quantity = quantityOf(computeMath(isRatio ? `calc(${text})` : inPixels));
  return quantity && ['', 'px', 'dppx'].includes(quantity.unit) ? quantity.number : undefined;
}

function negate(query: Query): Query {
  if ('not' in query) return query.not;
  if (!('operator' in query)) return { not: query };
  const operator = OPPOSITES[query.operator];
  return operator ? { ...query, operator } : { not: query };
}

/** The parts that must all hold. */
export function termsOf(query: Query): Query[] {
  return 'all' in query ? query.all.flatMap(termsOf) : [query];
}

export function isSameQuery(a: Query, b: Query): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** What the facts say of a query; `undefined` if they leave it open. */
export function decide(query: Query, facts: readonly Query[]): boolean | undefined {
  if (facts.some((fact) => implies(fact, query))) return true;
  if (facts.some((fact) => implies(fact, negate(query)))) return false;
  if ('name' in query) return undefined;
  if ('not' in query) {
    const answer = decide(query.not, facts);
    return answer === undefined ? undefined : !answer;
  }
  const isAll = 'all' in query;
  const answers = (isAll ? query.all : query.any).map((part) => decide(part, facts));
  if (answers.includes(!isAll)) return !isAll;
  return answers.includes(undefined) ? undefined : isAll;
}

function implies(fact: Query, query: Query): boolean {
  if (isSameQuery(fact, query)) return true;
  if (!('name' in fact)) return false;
  if ('not' in query) {
    const { not: other } = query;
    const isRival = 'name' in other && other.name === fact.name && other.value !== fact.value;
    return isRival && fact.operator === '=' && !NOT_EXCLUSIVE.test(fact.name);
  }
  if (!('name' in query) || fact.name !== query.name) return false;
  if (typeof fact.value !== 'number' || typeof query.value !== 'number') return false;
  if (fact.operator[0] !== query.operator[0]) return false;

  if (fact.value === query.value) return query.operator.endsWith('=');
  return fact.operator.startsWith('>') === fact.value > query.value;
}
