import { describeText, matchesAmong, UsageError } from '../../core/index.js';
import { pathOf } from '../html-tree/index.js';
import { withCurrentColour } from './colour.js';
import type { Expectation } from './expectations.js';
import { isValidValue } from './grammar.js';
import { computeMath } from './math.js';
import { longhandsOf } from './properties.js';
import type { Resolved, Style } from './resolve.js';
import { describeDeclaration } from './rules.js';
import { expand, type Piece } from './shorthands.js';
import { meaningful, replaceFunctions, splitParts, written } from './syntax.js';
import { isSameValue } from './values.js';

export interface Comparison {
  inherited?: boolean;
  anyOrder?: boolean;
}

export function meets(style: Style, expectation: Expectation, comparison: Comparison): boolean {
  const { property, value, important } = expectation;
  const received = valuesOf(style, property, comparison.inherited);
  const set = received.filter((one) => one !== undefined);
  if (set.length === 0) return false;
  const importances = set.map(({ declaration }) => declaration.isImportant);
  if (important !== undefined && importances.includes(!important)) return false;
  if (value === true) return set.some(({ isImplied }) => !isImplied);

  const whole = wholeValue(style, property, received);
  if (typeof value !== 'string') {
    if (whole !== undefined) return matchesAmong([...new Set([whole, computeMath(whole)])], value);
    throw new UsageError(`Here ${property} has no single value for a pattern to match.`);
  }

  const isSame = (a: string, b: string): boolean =>
    isSameValue(property, a, b, comparison.anyOrder);
  const isWrittenSo = (one: Resolved | undefined): boolean =>
    one?.declaration.property === property && isSame(one.declaration.value, value);
  if (received.every(isWrittenSo)) return true;

  const filled = style.variables.fillIn(value);
  if (filled === undefined) return false;
  if (comparison.anyOrder && whole !== undefined && isSame(whole, filled)) return true;
  if (!isValidValue(property, filled)) return false;

  const answers = Array.from(expand(property, filled, style.flow), ([longhand, wanted]) =>
    comparePiece(style, longhand, wanted, style.get(longhand, comparison.inherited)),
  );
  if (answers.includes(false)) return false;
  const shorthand = answers.find((answer) => typeof answer === 'string');
  if (shorthand !== undefined) throw cannotSplit(shorthand, property);
  return true;
}

export function valuesOf(
  style: Style,
  property: string,
  inherited?: boolean,
): (Resolved | undefined)[] {
  return longhandsOf(property, style.flow).map((longhand) => style.get(longhand, inherited));
}

/** The answer, or the name of the shorthand that hides it. */
function comparePiece(
  style: Style,
  longhand: string,
  wanted: Piece,
  received: Resolved | undefined,
): boolean | string {
  if (!received) return wanted.isImplied === true;
  if (wanted.shorthand !== received.shorthand) return wanted.shorthand ?? received.shorthand ?? '';

  const [left, right] = [wanted, received].map(({ text }) => withColours(text, style));
  return isSameValue(wanted.shorthand ?? longhand, left as string, right as string);
}

/** Fills in the colours that depend on the element. */
function withColours(value: string, style: Style): string {
  const filled = withCurrentColour(value, () => style.get('color', true)?.text);
  return replaceFunctions(filled, (name, inner) => {
    const isDark = name === 'light-dark' ? style.isDark?.() : undefined;
    if (isDark === undefined) return undefined;
    return splitParts(meaningful(inner).map(written), ',')[Number(isDark)]?.join(' ');
  });
}

function cannotSplit(shorthand: string, property: string): UsageError {
  const advice = shorthand === property ? 'Check its longhands' : `Check ${shorthand} as a whole`;
  return new UsageError(`This value of ${shorthand} cannot be taken apart. ${advice} instead.`);
}

/** A property's value as one text. A shorthand has none if its longhands were set apart. */
function wholeValue(
  style: Style,
  property: string,
  received: (Resolved | undefined)[],
): string | undefined {
  const [first] = received;
  if (!first) return undefined;
  const { declaration, text } = first;
  const isAlone = received.every((one) => one?.declaration.value === declaration.value);
  if (isAlone && declaration.property === property && received.length > 1) {
    return style.variables.fillIn(declaration.value);
  }
  return received.every((one) => one?.text === text && !one.shorthand) ? text : undefined;
}

export function describeExpectation({ property, value, important }: Expectation): string {
  const text =
    value === true ? 'any value' : typeof value === 'string' ? value : describeText(value);
  if (important === undefined) return `${property}: ${text}`;
  return `${property}: ${text}${important ? ' !important' : ', not !important'}`;
}

/** The declarations that decide a property, each with its place. */
export function describeSources(style: Style, property: string, inherited?: boolean): string[] {
  const received = valuesOf(style, property, inherited);
  const lines = received.flatMap((one) => {
    if (!one) return [];
    const { declaration, from } = one;
    const isWhole = received.length > 1 || one.shorthand !== undefined;
    const result = computeMath(
      (isWhole ? style.variables.fillIn(declaration.value) : one.text) ?? one.text,
    );
    const isIndirect = result.replace(/\s/g, '') !== declaration.value.replace(/\s/g, '');
    const notes = [declaration.origin(), from && `inherited from ${pathOf(from)}`].filter(Boolean);
    const importance = declaration.isImportant ? ' !important' : '';
    const gives = isIndirect ? `, which gives ${result}` : '';
    return `${describeDeclaration(declaration)}${importance}${gives} (${notes.join(', ')})`;
  });
  return [...new Set(lines)];
}
