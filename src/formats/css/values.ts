import { lexer } from 'css-tree/dist/csstree.esm';
import parseValue, { type Node } from 'postcss-value-parser';
import { SubjectError } from '../../core/index.js';
import { asHexColour } from './colour.js';
import { isCustom, isKnownProperty } from './properties.js';

export const GLOBAL_KEYWORD = /^(?:inherit|initial|unset|revert|revert-layer)$/i;
export const USES_VARIABLE = /\bvar\(/i;

/** The words in these are the author's own names: `Red` is neither `red` nor a colour. */
const TAKES_NAMES = /^(?:animation|container|counter-|grid|view-transition|anchor-name)/;
const LENGTH_UNIT = /^(?:px|r?em|ex|ch|v[wh]|vmin|vmax|cm|mm|in|pt|pc)$/;
const FONT_WEIGHTS = new Map([
  ['normal', '400'],
  ['bold', '700'],
]);
// The grammar's matcher gives up on long lists, with a warning on the console.
const MOST_CHECKED_COMMAS = 20;
const DEEPEST_VALUE = 100;

export function nodesOf(value: string): Node[] {
  const { nodes } = parseValue(value);
  for (let level = nodes, depth = 0; level.length > 0; depth++) {
    if (depth > DEEPEST_VALUE) {
      throw new SubjectError(`A CSS value is nested deeper than ${DEEPEST_VALUE} levels.`);
    }
    level = level.flatMap((node) => (node.type === 'function' ? node.nodes : []));
  }
  return nodes;
}

/** The pieces between the outermost spaces. A comma or a slash is a piece of its own. */
export function partsOf(value: string): string[] {
  return meaningful(nodesOf(value)).map(written);
}

export function joinParts(parts: string[]): string {
  return parts.map((part, index) => (index === 0 || part === ',' ? part : ` ${part}`)).join('');
}

/** Whether a browser keeps the declaration. What is filled in later cannot be judged yet. */
export function isValidValue(property: string, value: string): boolean {
  if (isCustom(property)) return true;
  if (value === '' || !isKnownProperty(property)) return false;
  if (/\b(?:var|env|attr|if)\(/i.test(value) || lexer.checkPropertyName(property)) return true;
  if (value.split(',').length > MOST_CHECKED_COMMAS) return true;

  const withPlainColours = (): string =>
    joinParts(partsOf(value).map((part) => asHexColour(part) ?? part));
  return fitsGrammar(property, value) || fitsGrammar(property, withPlainColours());
}

function fitsGrammar(property: string, value: string): boolean {
  const { error } = lexer.matchProperty(property, value);
  return !error || error.message.startsWith('Maximum iteration');
}

export function isSameValue(property: string, a: string, b: string, anyOrder = false): boolean {
  const [left, right] = [a, b].map((value) => {
    const parts = meaningful(nodesOf(value)).map((node) => plainPart(property, node, true));
    return (anyOrder ? parts.sort() : parts).join(' ');
  });
  return left === right;
}

function meaningful(nodes: Node[]): Node[] {
  return nodes.filter(({ type }) => type !== 'space' && type !== 'comment');
}

function written(node: Node): string {
  return node.type === 'div' ? node.value : parseValue.stringify(node);
}

/** The one spelling that stands for all that mean the same. */
function plainPart(property: string, node: Node, isOutermost: boolean): string {
  const { type, value } = node;
  if (property === 'font-family' && type !== 'function') return value.toLowerCase();
  if (type === 'string') return JSON.stringify(value);

  const colour = TAKES_NAMES.test(property) ? undefined : asHexColour(written(node));
  if (colour) return colour;
  if (type === 'function') {
    const name = value.toLowerCase();
    if (name === 'url') return `url(${node.nodes[0]?.value ?? ''})`;
    const inner = meaningful(node.nodes).map((one) => plainPart(property, one, false));
    return `${name}(${inner.join(' ')})`;
  }

  const quantity = parseValue.unit(value);
  if (quantity) {
    const [number, unit] = [Number(quantity.number), quantity.unit.toLowerCase()];
    return number === 0 && LENGTH_UNIT.test(unit) && isOutermost ? '0' : `${number}${unit}`;
  }
  if (isCustom(property) || isCustom(value) || TAKES_NAMES.test(property)) return value;
  const keyword = value.toLowerCase();
  return (property === 'font-weight' && FONT_WEIGHTS.get(keyword)) || keyword;
}
