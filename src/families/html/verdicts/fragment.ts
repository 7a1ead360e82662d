import {
  answerCount,
  describeCount,
  mustBe,
  plural,
  type Count,
  type Explanation,
  type Verdict,
} from '../../../core/index.js';
import {
  isPreformatted,
  isShownTemplate,
  listElements,
  parentOf,
  type Element,
} from '../../../formats/html-tree/index.js';
import { deriveIn, whereIn, type Scope } from '../../../http/html-subject/index.js';
import { isEqual, rulesBetween } from '../equality/compare.js';
import { explainDiff } from '../equality/differences.js';
import { ExpectedMarkup } from '../equality/expected-markup.js';
import { outlineOfMarkup, type Markup } from '../equality/markup.js';
import { shapesOf, type Rules, type Shape } from '../equality/shape.js';
import { indexOfBest, similarity } from '../equality/similarity.js';

export interface FragmentOptions {
  /** How many times it must stand there. Default: at least once. */
  count?: Count;
  /** Allows extra attributes, classes and children, and other nodes between its own. */
  partial?: boolean;
  /** `'ignore'`: no whitespace in text counts. `'exact'`: all of it does. */
  whitespace?: 'ignore' | 'exact';
}

/** The children of one element, and what the fragment is when it stands there. */
interface Row {
  received: readonly Shape[];
  expected: readonly Shape[];
}

export function judgeFragment(
  scope: Scope,
  markup: string | Markup,
  { count, ...rules }: FragmentOptions,
): Verdict {
  const expected = new ExpectedMarkup(markup, rules, scope.page.isXml);
  if (!expected.inside(undefined).some(({ element }) => element)) {
    throw mustBe(
      'The fragment',
      'markup with an element',
      outlineOfMarkup(markup),
      'For text, use toSeeText.',
    );
  }
  const rows = rowsIn(scope, expected, rules);
  const found = rows.flatMap((row) => occurrencesIn(row, rules));

  return {
    ...answerCount(found.length, count ?? { min: 1 }),
    explain() {
      const times = count === undefined ? '' : ` ${describeCount(count, 'time')}`;
      const explanation = {
        where: whereIn(scope),
        expected: `to contain the fragment${times}`,
        received:
          found.length > 0 ? `it is there ${plural(found.length, 'time')}` : 'it is not there',
      };
      if (found.length === 0) return { ...explanation, ...explainClosest(scope, rows, rules) };
      const inOrder = found.toSorted((a, b) => a.order - b.order);
      return { ...explanation, details: [listElements('Found:', scope.page, inOrder)] };
    },
  };
}

function rowsIn(scope: Scope, markup: ExpectedMarkup, rules: Rules): Row[] {
  const outside = scope.nodes[0] && parentOf(scope.nodes[0]);
  const rows: Row[] = [];
  const add = (received: readonly Shape[], parent: Element | undefined): void => {
    if (!received.some(({ element }) => element) || (parent?.content && !isShownTemplate(parent))) {
      return;
    }
    rows.push({ received, expected: markup.inside(parent) });
    for (const { children, element } of received) add(children, element);
  };
  const shapes = deriveIn(scope, `shapes:${rules.whitespace}`, () =>
    shapesOf(scope.nodes, rules, isPreformatted(outside)),
  );
  add(shapes, outside);
  return rows;
}

/** The first element of each occurrence. They do not overlap. */
function occurrencesIn({ expected, received }: Row, outer: Rules): Element[] {
  const rules = expected.length > 1 ? rulesBetween(expected, received, outer) : outer;
  const found: Element[] = [];
  let run: Shape[] = [];
  for (let at = 0; at < received.length && expected.length > 0; at++) {
    const shape = received[at] as Shape;
    if (isEqual(expected[run.length] as Shape, shape, rules)) {
      run.push(shape);
    } else if (!rules.partial && run.length > 0) {
      at -= run.length;
      run = [];
    }
    if (run.length === expected.length) {
      found.push(...run.flatMap(({ element }) => element ?? []).slice(0, 1));
      run = [];
    }
  }
  return found;
}

function explainClosest(scope: Scope, rows: Row[], rules: Rules): Explanation {
  const candidates = rows.flatMap(({ expected, received }) => {
    const anchor = expected.findIndex(({ element }) => element);
    return received.flatMap(({ element }, at) => {
      if (!element) return [];
      const start = Math.max(at - anchor, 0);
      return { element, expected, received: received.slice(start, start + expected.length) };
    });
  });
  const scores = candidates.map(({ expected, received }) =>
    received.reduce((sum, shape, at) => sum + similarity(expected[at] as Shape, shape), 0),
  );
  const best = indexOfBest(scores);
  const closest = candidates[best];
  if (!closest || scores[best] === 0) return {};
  return {
    where: whereIn(scope, closest.element),
    received: 'it is not there, and this comes closest',
    details: explainDiff(closest.expected, closest.received, rules, scope.page),
  };
}
