import { diffLines, type Diff } from '../../../core/index.js';
import { startTag } from '../../../formats/html-tree/index.js';
import { align, type Pair } from './align.js';
import { differingAttributes, hasSameGap, hasSameText, rulesBetween } from './compare.js';
import { fillHoles } from './fill-holes.js';
import { fitsOneLine, oneLine, printShape } from './print.js';
import type { Rules, Shape } from './shape.js';

interface Sides {
  expected: string[];
  received: string[];
}

/** A diff in which only what counts differs: whatever the rules allow is printed alike. */
export function diffShapes(
  expected: readonly Shape[],
  received: readonly Shape[],
  rules: Rules,
): Diff {
  const sides: Sides = { expected: [], received: [] };
  printRows(fillHoles(expected, received, rules), received, rules, '', sides);
  return diffLines(sides.expected, sides.received);
}

function printRows(
  expected: readonly Shape[],
  received: readonly Shape[],
  outer: Rules,
  margin: string,
  sides: Sides,
): void {
  const rules = rulesBetween(expected, received, outer);
  for (const pair of align(expected, received, rules)) printPair(pair, rules, margin, sides);
}

function printPair(pair: Pair, rules: Rules, margin: string, sides: Sides): void {
  const { expected, received } = pair;
  if (expected && received && !hasSameGap(expected, received, rules)) {
    sides[expected.gap === 'space' ? 'expected' : 'received'].push(`${margin}(a space)`);
  }
  if (pair.isEqual || !expected?.element || !received?.element) {
    const isAlike =
      expected &&
      received &&
      expected.name === received.name &&
      hasSameText(expected, received, rules);
    if (expected) printShape(expected, margin, sides.expected);
    if (received) printShape(isAlike ? expected : received, margin, sides.received);
    return;
  }

  const shown = { ...received, attributes: attributesToShow(expected, received, rules) };
  if (fitsOneLine(expected) && fitsOneLine(received) && hasPlainTexts(expected, received, rules)) {
    const isExtra = rules.partial && expected.children.length === 0;
    sides.expected.push(margin + oneLine(expected));
    sides.received.push(margin + oneLine(isExtra ? { ...shown, children: [] } : shown));
    return;
  }
  sides.expected.push(margin + startTag(expected.name, expected.attributes));
  sides.received.push(margin + startTag(shown.name, shown.attributes));
  printRows(expected.children, received.children, rules, `${margin}  `, sides);
  sides.expected.push(`${margin}</${expected.name}>`);
  sides.received.push(`${margin}</${received.name}>`);
}

/** Whether the texts can be shown as they are: a space before one needs a line of its own. */
function hasPlainTexts(expected: Shape, received: Shape, rules: Rules): boolean {
  const [[ours], [theirs]] = [expected.children, received.children];
  if (!ours || !theirs) return true;
  const differsUnseen = ours.text !== theirs.text && hasSameText(ours, theirs, rules);
  return hasSameGap(ours, theirs, rules) && !differsUnseen;
}

function attributesToShow(expected: Shape, received: Shape, rules: Rules): Shape['attributes'] {
  if (!rules.partial) return received.attributes;
  const shown = new Map(expected.attributes);
  for (const name of differingAttributes(expected, received, rules)) {
    const value = received.attributes.get(name);
    if (value === undefined) shown.delete(name);
    else shown.set(name, value);
  }
  return shown;
}
