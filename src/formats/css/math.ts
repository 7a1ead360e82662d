import { calc, mathFunctionNames } from '@csstools/css-calc';
import { replaceFunctions, written } from './syntax.js';

const NUMBER = String.raw`[-+]?(?:\d*\.)?\d+(?:e[-+]?\d+)?`;
const QUANTITY = new RegExp(`^(${NUMBER})(%|[a-z]*)$`, 'i');
const DIMENSIONS = new RegExp(`(?<![\\w.])(${NUMBER})(%|(?!e[-+]?\\d)[a-z]+)`, 'gi');
const LENGTH_UNIT =
  /^(?:px|cm|mm|q|in|pt|pc|r?(?:em|ex|ch|cap|ic|lh)|(?:[sld]?v|cq)(?:[whib]|min|max))$/;

/** The units that have a fixed size in another. */
const SIZES = new Map<string, [factor: number, unit: string]>([
  ['in', [96, 'px']],
  ['cm', [96 / 2.54, 'px']],
  ['mm', [96 / 25.4, 'px']],
  ['q', [96 / 101.6, 'px']],
  ['pt', [96 / 72, 'px']],
  ['pc', [16, 'px']],
  ['ms', [0.001, 's']],
  ['turn', [360, 'deg']],
  ['grad', [0.9, 'deg']],
  ['rad', [180 / Math.PI, 'deg']],
  ['x', [1, 'dppx']],
  ['dpi', [1 / 96, 'dppx']],
]);

export interface Quantity {
  number: number;
  unit: string;
}

export const isLengthUnit = (unit: string): boolean => LENGTH_UNIT.test(unit);

/** A number with its unit in lower case, `1in` as 96 of `px`. */
export function quantityOf(text: string): Quantity | undefined {
  const [, number, spelt] = QUANTITY.exec(text) ?? [];
  if (spelt === undefined) return undefined;
  const [factor, unit] = SIZES.get(spelt.toLowerCase()) ?? [1, spelt.toLowerCase()];
  return { number: Number(number) * factor, unit };
}

/** Fractions have six digits, as a browser prints them, so that a third is `33.3333%`. */
export function writeQuantity({ number, unit }: Quantity): string {
  return `${Number.isInteger(number) ? number : Number(number.toPrecision(6))}${unit}`;
}

/** Works out `calc()`, `min()` and the like, as far as that needs no page. */
export function computeMath(value: string): string {
  return replaceMath(value, (expression) => {
    const result = solve(expression);
    const quantity = quantityOf(result);
    return quantity ? writeQuantity(quantity) : (asSum(result) ?? result);
  });
}

/**
 * For a check against a grammar, which takes any `calc()` for anything: each stands as a quantity
 * of its type, or as a word that nothing accepts if it adds a length to a number or lacks a space.
 */
export function withMathAsTypes(value: string): string {
  return replaceMath(value, (expression) => {
    const inPixels = replaceDimensions(expression, ({ number, unit }) =>
      unit === '%' || isLengthUnit(unit) ? `${number}px` : `${number}${unit}`,
    );
    const result = solve(inPixels);
    const unit = quantityOf(result)?.unit;
    // A percentage may stand for a length or for a number, which only the grammar knows.
    if (expression.includes('%') && unit !== undefined) return expression;
    if (unit !== undefined) return `1${unit}`;
    const isArithmetic = /^[-+*/()\s\d.]*$/.test(result.replace(/calc|px/gi, ''));
    return isArithmetic && !/\/\s*[\d.]+px|px\s*\*/.test(result) ? '!' : expression;
  });
}

function replaceMath(value: string, replace: (expression: string) => string): string {
  return replaceFunctions(value, (name, _, whole) =>
    mathFunctionNames.has(name) ? replace(written(whole)) : undefined,
  );
}

function solve(expression: string): string {
  return calc(expression, { toCanonicalUnits: true });
}

function replaceDimensions(expression: string, replace: (one: Quantity) => string): string {
  return expression.replace(DIMENSIONS, (text) => replace(quantityOf(text) as Quantity));
}

/** Unlike units with one term each, in a fixed order: `calc(2px + 1rem)`. */
function asSum(expression: string): string | undefined {
  if (/[a-z]\(/i.test(expression.replace(/calc\(/gi, '('))) return undefined;
  const units = new Set(expression.match(DIMENSIONS)?.map((text) => quantityOf(text)?.unit ?? ''));
  if (![...units].every((unit) => unit === '%' || isLengthUnit(unit))) return undefined;

  // The share of one unit is what the whole comes to when all others are zero.
  const terms = [...units].sort().map((unit) => {
    const alone = replaceDimensions(expression, (one) => `${one.unit === unit ? one.number : 0}px`);
    const share = quantityOf(solve(alone));
    return { number: share?.unit === 'px' ? share.number : NaN, unit };
  });
  if (terms.length === 0 || terms.some(({ number }) => Number.isNaN(number))) return undefined;

  const [first = '0px', ...others] = terms.filter(({ number }) => number !== 0).map(writeQuantity);
  if (others.length === 0) return first;
  return `calc(${[first, ...others].join(' + ').replaceAll('+ -', '- ')})`;
}
