import {
  describeBlindSpot,
  formatNumber,
  listing,
  plural,
  UsageError,
  type BlindSpot,
  type Explanation,
  type Verdict,
} from '../../../core/index.js';
import {
  asRendered,
  Cascade,
  describeCondition,
  describeDeclaration,
  describeExpectation,
  describeSources,
  Device,
  inEveryCase,
  isKept,
  longhandsOf,
  meets,
  Ranking,
  readPseudo,
  Resolver,
  shadowStylesMaySet,
  statesAround,
  valuesOf,
  type Assume,
  type BoxStyle,
  type Entry,
  type Expectation,
  type Unread,
} from '../../../formats/css/index.js';
import { parentOf, type Element, type Page } from '../../../formats/html-tree/index.js';
import { explainMatches, selectIn, whereIn, type Scope } from '../../../http/html-subject/index.js';
import { stylesOfPage, unreadSheets } from '../read-css.js';

export interface StyleOptions {
  /** The text of the page's linked style sheets, or a list of them in the order of the cascade. */
  css?: string | readonly string[];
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

/** One element, and how it stands to the expectations. */
interface Match {
  element: Element;
  style: BoxStyle;
  unmet: Expectation[];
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
  const styles = stylesOfPage(scope.page, options.css);
  const isHovering = readPseudo(options.pseudo).states.includes('hover');
  const device = new Device([options.media ?? []].flat(), isHovering, styles.conditions);
  const ranking = new Ranking(styles, device);
  const stylesOf = cascadeOver(asRendered(scope.page, found), ranking, options);
  if (found.length === 0) return noElement(scope, selector, isNot);

  const unread = styles.unread.filter((link) => ranking.mayApply(link));
  return inEveryCase((assume): Verdict => {
    const matches = stylesOf(assume).map((style, index) => {
      const unmet = expectations.filter((expectation) => !meets(style, expectation, options));
      return { element: found[index] as Element, style, unmet };
    });
    const offenders = matches.filter(({ unmet }) => (unmet.length === 0) === isNot);
    const links = unreadSheets(unread, remedyFor(options));

    return {
      pass: isNot === offenders.length > 0,
      blindSpots: () => [
        matches.some((match) => mayBeGivenBy(unread, match, options)) && links,
        found.some((element) => shadowStylesMaySet(element, expectations)) && SHADOW_STYLES,
      ],
      explain() {
        const first = (offenders[0] ?? matches[0]) as Match;
        const explanation = explainMatch(first, isNot ? expectations : first.unmet, options);
        const count = plural(found.length, 'match', 'matches');
        return {
          ...explanation,
          where: whereIn(scope, first.element),
          details: [
            ...(explanation.details ?? []),
            ...(isNot ? [] : whyNot(first, ranking, options)),
            found.length > 1 && `This fails for ${offenders.length} of the ${count}.`,
            links && describeBlindSpot(links),
          ],
        };
      },
    };
  });
}

/** With nothing to look at, `.not` must not pass either. */
function noElement(scope: Scope, selector: string, isNot: boolean): Verdict {
  const expected = `an element matching ${selector}`;
  return {
    pass: isNot,
    explain: () => ({ ...explainMatches(scope, selector, []), expected, expectedNot: expected }),
  };
}

/** Selectors are matched once, however many ways the open questions are then settled. */
function cascadeOver(
  { page, elements }: { page: Page; elements: Element[] },
  ranking: Ranking,
  options: StyleOptions,
): (assume: Assume) => BoxStyle[] {
  const { states, pseudoElement } = readPseudo(options.pseudo);
  if (states.length > 0 && elements.length > MOST_IN_STATE) {
    const limit = formatNumber(MOST_IN_STATE);
    throw new UsageError(`A state is tried on at most ${limit} elements. Narrow the selector.`);
  }
  const groups = states.length > 0 ? elements.map((element) => [element]) : [elements];
  const cascades = groups.map((group) => {
    const context = { page, anchor: page.elements[0], isInState: statesAround(group[0], states) };
    return { group, cascade: new Cascade(ranking, withAncestors(group), context) };
  });

  return (assume) =>
    cascades.flatMap(({ group, cascade }) => {
      const resolver = new Resolver(cascade, assume);
      return group.map((element) => resolver.styleOf({ element, pseudoElement }));
    });
}

function withAncestors(elements: Element[]): Element[] {
  const all = new Set(elements);
  for (const element of all) all.add(parentOf(element) ?? element);
  return [...all];
}

/**
 * Whether the unread sheets may well give the element all that it lacks. They are not suspected
 * where the page itself gives it another value: after their links, as important, or inline.
 */
function mayBeGivenBy(unread: Unread[], { style, unmet }: Match, options: StyleOptions): boolean {
  const lastLink = unread.at(-1)?.order ?? 0;
  const isSettled = ({ property }: Expectation): boolean =>
    valuesOf(style, property, options.inherited).every((value) => {
      if (!value || value.from) return false;
      const { order = Infinity, isImportant, value: written } = value.declaration;
      return (isImportant || order >= lastLink) && !style.variables.lacksAnyOf(written);
    });
  return !unmet.some(isSettled);
}

function remedyFor({ css }: StyleOptions): string {
  return css === undefined
    ? 'Pass their text as { css }.'
    : 'Give { css } a list with the text of every sheet, in order, and an imported one before the sheet that imports it.';
}

const SHADOW_STYLES: BlindSpot = {
  unseen:
    'A shadow root styles this element with :host or ::slotted(), and those rules are not read.',
  remedy: "Check the text of the shadow root's <style> with toHaveCssRule.",
};

function explainMatch({ style }: Match, shown: Expectation[], options: StyleOptions): Explanation {
  const sources = shown.flatMap(({ property }) => {
    const lines = describeSources(style, property, options.inherited);
    return lines.length > 0 ? lines : `${property} is not set`;
  });
  return {
    expected: shown.map(describeExpectation).join('; '),
    received: sources.length === 1 ? sources[0] : undefined,
    details: [sources.length > 1 && listing('Received:', sources)],
  };
}

/** What the element would have but for an option, a condition or a slip. */
function whyNot({ style, unmet }: Match, ranking: Ranking, options: StyleOptions): string[] {
  const inherited = unmet
    .filter((one) => meets(style, one, { ...options, inherited: true }))
    .map(({ property }) => property);
  const written = unmet
    .flatMap(({ property }) => longhandsOf(property, style.flow))
    .flatMap((longhand) => style.writtenFor(longhand));
  const list = (title: string, test: (entry: Entry) => boolean): string[] => {
    const lines = [...new Set(written.filter(test).map(describeEntry))];
    return lines.length > 0 ? [listing(title, lines, String, 5)] : [];
  };
  const fails = ({ rule }: Entry, isSupport: boolean): boolean => {
    const conditions = rule?.conditions.filter(({ name }) => (name === 'supports') === isSupport);
    return !ranking.mayApply({ conditions: conditions ?? [] });
  };

  return [
    ...(inherited.length > 0
      ? [`It inherits that ${inherited.join(', ')}. { inherited: true } accepts it.`]
      : []),
    ...list(
      'Left out, unless { media } names the query:',
      (one) => fails(one, false) && !fails(one, true),
    ),
    ...list('Left out, as the browser is taken to be a recent Chromium:', (one) =>
      fails(one, true),
    ),
    ...list('Dropped, as the value is not valid:', (one) => isKept(one.declaration) === false),
  ];
}

function describeEntry({ rule, declaration }: Entry): string {
  const conditions = rule?.conditions.map(describeCondition).join(' ');
  const text = describeDeclaration(declaration);
  return `${conditions ? `${conditions} { ${text} }` : text} (${declaration.origin()})`;
}
