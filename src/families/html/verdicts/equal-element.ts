import { mustBe, plural, settings, type Verdict } from '../../../core/index.js';
import {
  isPreformatted,
  listElements,
  parentOf,
  type Element,
} from '../../../formats/html-tree/index.js';
import {
  describeTarget,
  explainMatches,
  selectIn,
  whereIn,
  type ElementTarget,
  type Scope,
} from '../../../http/html-subject/index.js';
import { areEqual } from '../equality/compare.js';
import { explainDiff } from '../equality/differences.js';
import { ExpectedMarkup } from '../equality/expected-markup.js';
import { outlineOfMarkup, type Markup } from '../equality/markup.js';
import { shapesOf, type Shape } from '../equality/shape.js';
import { prefixedNames } from '../unseen.js';
import { requireValid } from './validity.js';

export interface ElementOptions {
  /** Allows extra attributes, classes and children. */
  partial?: boolean;
  /** `'ignore'`: no whitespace in text counts. `'exact'`: all of it does. */
  whitespace?: 'ignore' | 'exact';
  /** What is demanded of the whole page. Default: `'standard'`, or what `configure` has set. */
  validate?: 'standard' | 'strict' | false;
}

/** Without `.not`, one element must match the selector and be equal; with it, none may be equal. */
export function judgeEqualElement(
  scope: Scope,
  target: ElementTarget,
  markup: string | Markup,
  { validate = settings().html.validate, ...rules }: ElementOptions,
  isNot: boolean,
): Verdict {
  const found = selectIn(scope, target);
  const expected = new ExpectedMarkup(markup, rules, scope.page.isXml, validate !== false);
  if (validate) requireValid(scope, validate);
  checkOneElement(expected.inside(found[0] && parentOf(found[0])), markup);

  const sidesOf = (element: Element): [Shape[], Shape[]] => {
    const parent = parentOf(element);
    return [expected.inside(parent), shapesOf([element], rules, isPreformatted(parent))];
  };
  const equal = found.filter((element) => areEqual(...sidesOf(element), rules));
  const only = found.length === 1 ? found[0] : undefined;

  return {
    pass: equal.length > 0 && (isNot || only !== undefined),
    blindSpots: () => [prefixedNames(scope, target)],
    explain() {
      if (isNot) {
        return {
          where: whereIn(scope),
          expectedNot: `no element ${describeTarget(target)} that equals the markup`,
          received: plural(equal.length, 'such element'),
          details: [listElements('Found:', scope.page, equal)],
        };
      }
      if (only) {
        return {
          where: whereIn(scope, only),
          details: explainDiff(...sidesOf(only), rules, scope.page),
        };
      }
      return {
        ...explainMatches(scope, target, found),
        expected: `exactly one element ${describeTarget(target)}`,
      };
    },
  };
}

function checkOneElement(shapes: Shape[], markup: string | Markup): void {
  if (shapes.length === 1 && shapes[0]?.element) return;
  const advice = shapes.some(({ element }) => element)
    ? 'For several nodes, use toContainHtmlFragment.'
    : 'For its text alone, pass { text }.';
  throw mustBe(
    'The expected markup',
    'one element, with its own tags',
    outlineOfMarkup(markup),
    advice,
  );
}
