import type { Node } from 'postcss-value-parser';
import { plainColour } from './colour.js';
import { computeMath, isLengthUnit, quantityOf, writeQuantity } from './math.js';
import { isCustom } from './properties.js';
import { meaningful, nodesOf, splitParts, written } from './syntax.js';

/** The words in these are the author's own names: `Red` is neither `red` nor a colour. */
const TAKES_NAMES = /^(?:animation|container|counter-|grid|view-transition|anchor-name)/;
/** In these, `50%` is `0.5`. */
const TAKES_FRACTIONS = /^(?:(?:fill-|flood-|stop-|stroke-)?opacity|scale)$/;
const FONT_WEIGHTS = new Map([
  ['normal', '400'],
  ['bold', '700'],
]);
const SHADOW_LENGTHS = new Map([
  ['box-shadow', 4],
  ['text-shadow', 3],
]);

export function isSameValue(property: string, a: string, b: string, anyOrder = false): boolean {
  const [left, right] = [a, b].map((value) => {
    const parts = plainParts(property, nodesOf(computeMath(value)));
    return (anyOrder ? parts.sort() : inFull(property, parts)).join(' ');
  });
  return left === right;
}

/** A shadow may have its colour at either end, and may leave out its last lengths. */
function inFull(property: string, parts: string[]): string[] {
  const count = SHADOW_LENGTHS.get(property);
  if (count === undefined) return parts;
  return splitParts(parts, ',').flatMap((shadow) => {
    const lengths = shadow.filter(
      (part) => quantityOf(part) ?? /^(?:calc|min|max|clamp)\(/.test(part),
    );
    const others = shadow.filter((part) => !lengths.includes(part)).sort();
    while (lengths.length < count) lengths.push('0');
    return [...lengths, ...others, ','];
  });
}

function plainParts(property: string, nodes: Node[]): string[] {
  return meaningful(nodes).map((node) => plainPart(property, node));
}

/** The one spelling that stands for all that mean the same. */
function plainPart(property: string, node: Node): string {
  const { type, value } = node;
  if (property === 'font-family' && type !== 'function') return value.toLowerCase();
  if (type === 'string') return JSON.stringify(value);

  const colour = TAKES_NAMES.test(property) ? undefined : plainColour(written(node));
  if (colour) return colour;
  if (type === 'function') {
    const name = value.toLowerCase();
    if (name === 'url') return `url(${node.nodes[0]?.value ?? ''})`;
    return `${name}(${plainParts(property, node.nodes).join(' ')})`;
  }

  const quantity = quantityOf(value);
  if (quantity) {
    const { number, unit } = quantity;
    if (number === 0 && isLengthUnit(unit)) return '0';
    const isFraction = unit === '%' && TAKES_FRACTIONS.test(property);
    return writeQuantity(isFraction ? { number: number / 100, unit: '' } : quantity);
  }
  if (isCustom(property) || isCustom(value) || TAKES_NAMES.test(property)) return value;
  const keyword = value.toLowerCase();
  return (property === 'font-weight' && FONT_WEIGHTS.get(keyword)) || keyword;
}
