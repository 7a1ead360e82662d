import { align } from './align.js';
import { differingAttributes, hasSameText, rulesBetween, withoutEmptyHoles } from './compare.js';
import { fillWhatFits } from './holes.js';
import type { Rules, Shape } from './shape.js';

/** The expected nodes with what was received in each hole that fits, so that no diff shows it. */
export function fillHoles(
  expected: readonly Shape[],
  received: readonly Shape[],
  outer: Rules,
): Shape[] {
  if (!expected.some(({ holes }) => holes)) return [...expected];
  const row = withoutEmptyHoles(expected, received, outer);
  const rules = rulesBetween(row, received, outer);
  return align(row, received, rules).flatMap(({ expected: ours, received: theirs }) => {
    if (!ours) return [];
    return theirs ? filledFrom(ours, theirs, rules) : ours;
  });
}

function filledFrom(expected: Shape, received: Shape, rules: Rules): Shape {
  const attributes = new Map(expected.attributes);
  const differing = differingAttributes(expected, received, rules);
  const holes = new Map(expected.holes);
  for (const name of holes.keys()) {
    if (differing.includes(name)) continue;
    attributes.set(name, received.attributes.get(name) as string);
    holes.delete(name);
  }
  const children = fillHoles(expected.children, received.children, rules);
  const filled = { ...expected, attributes, holes, children };
  if (!expected.pieces || expected.name !== received.name) return filled;
  if (hasSameText(expected, received, rules)) {
    return { ...filled, text: received.text, pieces: undefined };
  }
  return {
    ...filled,
    text: fillWhatFits(received.text, expected.pieces, rules.whitespace === 'ignore'),
  };
}
