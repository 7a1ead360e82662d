import { clip, show, type Detail } from '../../../core/index.js';
import { placeOf, startTag, type Element, type Page } from '../../../formats/html-tree/index.js';
import { align } from './align.js';
import { differingAttributes, hasSameGap, hasSameText, rulesBetween } from './compare.js';
import { diffShapes } from './diff.js';
import { fillHoles } from './fill-holes.js';
import { fitsOneLine, oneLine, printShape } from './print.js';
import type { Rules, Shape } from './shape.js';

export interface Difference {
  /** The received element that it is in or on. There is none at the top of a fragment. */
  at: Element | undefined;
  /** The received element that is nearest to it, for its line. */
  near?: Element;
  message: string;
}

const WIDEST_VALUE = 50;
const MOST_LINES_AT_A_GLANCE = 12;
const LEAD_IN = 15;

export function listDifferences(
  expected: readonly Shape[],
  received: readonly Shape[],
  rules: Rules,
): Difference[] {
  const found: Difference[] = [];

  function visit(
    ours: readonly Shape[],
    theirs: readonly Shape[],
    outer: Rules,
    at?: Element,
  ): void {
    const inner = rulesBetween(ours, theirs, outer);
    let near = at;
    for (const { expected, received, isEqual } of align(ours, theirs, inner)) {
      near = received?.element ?? near;
      if (isEqual) continue;
      const messages = describePair(expected, received, inner);
      for (const message of messages) {
        found.push({ at: (expected && received?.element) ?? at, near, message });
      }
      if (expected?.element && received?.element) {
        visit(expected.children, received.children, inner, received.element);
      }
    }
  }

  visit(fillHoles(expected, received, rules), received, rules);
  return found;
}

/** A diff, and where its first difference is if the diff is too long to tell. */
export function explainDiff(
  expected: readonly Shape[],
  received: readonly Shape[],
  rules: Rules,
  page: Page,
): Detail[] {
  const diff = diffShapes(expected, received, rules);
  const isLarge = (shapes: readonly Shape[]): boolean => {
    const lines: string[] = [];
    for (const shape of shapes) printShape(shape, '', lines);
    return lines.length > MOST_LINES_AT_A_GLANCE;
  };
  const [first] = isLarge(received) ? listDifferences(expected, received, rules) : [];
  if (!first?.near) return [diff];
  const how = first.near === first.at ? 'at' : 'near';
  return [`The first difference is ${how} ${placeOf(page, first.near)}.`, diff];
}

function describePair(
  expected: Shape | undefined,
  received: Shape | undefined,
  rules: Rules,
): string[] {
  if (!received) return expected ? [`${summary(expected)} is missing`] : [];
  if (!expected) return [`${summary(received)} should not be there`];
  if (expected.name !== received.name) {
    return [`${summary(received)} should be ${summary(expected)}`];
  }

  const messages = differingAttributes(expected, received, rules).map((name) => {
    const [wanted, value] = [expected.attributes.get(name), received.attributes.get(name)];
    if (wanted === undefined) return `attribute \`${name}\` should not be there`;
    if (value === undefined) {
      return `attribute \`${name}\` should be ${show(wanted)}, but is missing`;
    }
    return `attribute \`${name}\` ${shouldBe(wanted, value)}`;
  });
  if (!hasSameText(expected, received, rules)) {
    messages.push(`${expected.name.slice(1)} ${shouldBe(expected.text, received.text)}`);
  }
  if (!hasSameGap(expected, received, rules)) {
    const space = expected.gap === 'space' ? 'a space' : 'no space';
    messages.push(`there should be ${space} before ${summary(received)}`);
  }
  return messages;
}

/** Long values are shown from just before their first difference. */
function shouldBe(wanted: string, value: string): string {
  let same = 0;
  while (same < wanted.length && wanted[same] === value[same]) same++;
  const start = same < WIDEST_VALUE - LEAD_IN ? 0 : same - LEAD_IN;
  const cut = (text: string): string =>
    JSON.stringify(`${start > 0 ? '…' : ''}${clip(text.slice(start), WIDEST_VALUE)}`);
  return `should be ${cut(wanted)}, but is ${cut(value)}`;
}

function summary(shape: Shape): string {
  if (!shape.element) return `${shape.name.slice(1)} ${show(shape.text, WIDEST_VALUE)}`;
  const markup = fitsOneLine(shape) ? oneLine(shape) : startTag(shape.name, shape.attributes);
  return clip(markup, WIDEST_VALUE);
}
