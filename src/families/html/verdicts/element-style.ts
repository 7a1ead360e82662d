import { formatNumber, listing, plural, UsageError, type Verdict } from '../../../core/index.js';
import {
  asRendered,
  Cascade,
  describeCondition,
  describeExpectation,
  describeSources,
  longhandsOf,
  meets,
  readPseudo,
  Resolver,
  statesAround,
  type Candidate,
  type Expectation,
  type Style,
  type Styles,
} from '../../../formats/css/index.js';
import { parentOf, type Element, type Page } from '../../../formats/html-tree/index.js';
import { cssOfPage, unreadSheetsNote } from '../read-css.js';
import { explainMatches, selectIn, whereIn, type Scope } from '../scope.js';

export interface StyleOptions {
  /** A state, a pseudo-element or both: `':hover'`, `'::before'`, `':hover::before'`. */
  pseudo?: string;
  /** Also accepts a value that the element inherits. */
  inherited?: boolean;
  /** Whether the declarations must be `!important`, or must not. */
  important?: boolean;
  /** Accepts the parts of a value in any order. */
  anyOrder?: boolean;
  /** The media or container queries to take as true, such as `'(min-width: 40rem)'`. */
  media?: string | readonly string[];
}

// Only one element at a time is hovered or focused, so each needs a cascade of its own.
const MOST_IN_STATE = 1000;

interface Styled {
  style: Style;
  leftOut(property: string): Candidate[];
}

/** Every match must have the style; with `.not`, none may. */
export function judgeElementStyle(
  scope: Scope,
  selector: string,
  expectations: Expectation[],
  options: StyleOptions,
  isNot: boolean,
): Verdict {
  const isOwnElement = selector.trim() === ':scope' && scope.element;
  const found = isOwnElement ? [isOwnElement] : selectIn(scope, selector);
  const { page, elements } = asRendered(scope.page, found);
  const all = stylesOf(cssOfPage(scope.page).styles(), page, elements, options);
  if (found.length === 0) return noElement(scope, selector, isNot);

  const unmetBy = ({ style }: Styled): Expectation[] =>
    expectations.filter((expectation) => !meets(style, expectation, options));
  const offenders = all.filter((styled) => (unmetBy(styled).length === 0) === isNot);
  const [first] = offenders;

  return {
    pass: isNot ? first !== undefined : first === undefined,
    explain() {
      const styled = first as Styled;
      const shown = isNot ? expectations : unmetBy(styled);
      const sources = shown.flatMap(({ property }) => {
        const lines = describeSources(styled.style, property, options.inherited);
        return lines.length > 0 ? lines : `${property} is not set`;
      });
      const leftOut = isNot ? [] : shown.flatMap(({ property }) => styled.leftOut(property));
      const inherited = shown
        .filter((one) => !isNot && meets(styled.style, one, { ...options, inherited: true }))
        .map(({ property }) => property);

      return {
        where: whereIn(scope, found[all.indexOf(styled)]),
        expected: shown.map(describeExpectation).join('; '),
        received: sources.length === 1 ? sources[0] : undefined,
        details: [
          sources.length > 1 && listing('Received:', sources),
          inherited.length > 0 &&
            `It inherits that ${inherited.join(', ')}. { inherited: true } accepts it.`,
          leftOut.length > 0 &&
            listing('Left out, unless { media } names the query:', [
              ...new Set(leftOut.map(describe)),
            ]),
          found.length > 1 &&
            `This fails for ${offenders.length} of the ${plural(found.length, 'match', 'matches')}.`,
          unreadSheetsNote(cssOfPage(scope.page)),
        ],
      };
    },
  };
}

/** With nothing to look at, `.not` must not pass either. */
function noElement(scope: Scope, selector: string, isNot: boolean): Verdict {
  const expected = `an element matching ${selector}`;
  return {
    pass: isNot,
    explain: () => ({ ...explainMatches(scope, selector, []), expected, expectedNot: expected }),
  };
}

function stylesOf(
  styles: Styles,
  page: Page,
  elements: Element[],
  options: StyleOptions,
): Styled[] {
  const { states, pseudoElement } = readPseudo(options.pseudo);
  const media = [options.media ?? []].flat();
  if (states.length > 0 && elements.length > MOST_IN_STATE) {
    const limit = formatNumber(MOST_IN_STATE);
    throw new UsageError(`A state is tried on at most ${limit} elements. Narrow the selector.`);
  }
  const groups = states.length > 0 ? elements.map((element) => [element]) : [elements];

  return groups.flatMap((group) => {
    const context = { page, anchor: page.elements[0], isInState: statesAround(group[0], states) };
    const cascade = new Cascade(styles, withAncestors(group), context, media);
    const resolver = new Resolver(cascade);
    return group.map((element) => {
      const box = { element, pseudoElement };
      const leftOut = (property: string): Candidate[] =>
        longhandsOf(property).flatMap((longhand) => cascade.leftOut(box, longhand));
      return { style: resolver.styleOf(box), leftOut };
    });
  });
}

function withAncestors(elements: Element[]): Element[] {
  const all = new Set(elements);
  for (const element of all) all.add(parentOf(element) ?? element);
  return [...all];
}

function describe({ rule, declaration }: Candidate): string {
  const conditions = rule.conditions.map(describeCondition).join(' ');
  return `${conditions} { ${declaration.property}: ${declaration.value} } (${declaration.origin()})`;
}
