import { attributeOf } from '../../../formats/html-tree/index.js';
import { cutToFit, fitsHole } from './holes.js';
import { gapsAgree } from './line.js';
import type { Rules, Shape } from './shape.js';

export function isEqual(expected: Shape, received: Shape, rules: Rules): boolean {
  return (
    expected.name === received.name &&
    hasSameText(expected, received, rules) &&
    hasSameGap(expected, received, rules) &&
    differingAttributes(expected, received, rules).length === 0 &&
    areEqual(expected.children, received.children, rules)
  );
}

/** Under `partial`, `received` may have other nodes before, between and after. */
export function areEqual(
  written: readonly Shape[],
  received: readonly Shape[],
  rules: Rules,
): boolean {
  const expected = withoutEmptyHoles(written, received, rules);
  if (!rules.partial && expected.length !== received.length) return false;
  const inner = rulesBetween(expected, received, rules);

  let spare = received.length - expected.length;
  for (let found = 0, at = 0; found < expected.length && spare >= 0; at++) {
    if (isEqual(expected[found] as Shape, received[at] as Shape, inner)) found++;
    else spare--;
  }
  return spare >= 0;
}

/** An empty text has no node, but a hole may well accept one. */
export function withoutEmptyHoles(
  expected: readonly Shape[],
  received: readonly Shape[],
  { partial }: Rules,
): readonly Shape[] {
  // Under `partial`, a hole that could be passed over would never fail.
  if (expected.length <= received.length || (partial && received.length > 0)) return expected;
  let at = 0;
  return expected.filter(({ name, pieces }) => {
    const isLacking = pieces && name === '#text' && received[at]?.name !== '#text';
    if (isLacking && cutToFit('', pieces, false)) return false;
    at++;
    return true;
  });
}

/** Where nodes are skipped, a space may belong to one of those, so it says nothing. */
export function rulesBetween(
  expected: readonly Shape[],
  received: readonly Shape[],
  rules: Rules,
): Rules {
  const skipsNodes = rules.partial && expected.length < received.length;
  return skipsNodes && rules.gaps !== false ? { ...rules, gaps: false } : rules;
}

export function hasSameText(expected: Shape, received: Shape, { whitespace }: Rules): boolean {
  if (expected.pieces) return !!cutToFit(received.text, expected.pieces, whitespace === 'ignore');
  if (expected.text === received.text) return true;
  if (whitespace !== 'ignore') return false;
  return expected.text.replaceAll(' ', '') === received.text.replaceAll(' ', '');
}

export function hasSameGap(expected: Shape, received: Shape, rules: Rules): boolean {
  if (rules.gaps === false || rules.whitespace === 'ignore') return true;
  return gapsAgree(expected.gap, received.gap);
}

/** The names of the attributes that are missing, extra or different. */
export function differingAttributes(
  expected: Shape,
  received: Shape,
  { partial }: Rules,
): string[] {
  const names: string[] = [];
  for (const [name, wanted] of expected.attributes) {
    const hole = expected.holes?.get(name);
    if (hole) {
      const written = received.element && attributeOf(received.element, name);
      if (written === undefined || !fitsHole(written, hole)) names.push(name);
      continue;
    }
    const value = received.attributes.get(name);
    const hasClasses = partial && name === 'class' && value !== undefined && hasAll(value, wanted);
    if (value !== wanted && !hasClasses) names.push(name);
  }
  if (partial) return names;
  for (const name of received.attributes.keys()) {
    if (!expected.attributes.has(name)) names.push(name);
  }
  return names;
}

function hasAll(classes: string, wanted: string): boolean {
  const present = new Set(['', ...classes.split(' ')]);
  return wanted.split(' ').every((name) => present.has(name));
}
