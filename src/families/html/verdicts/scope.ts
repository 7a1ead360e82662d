import { applyLink, runInChain, startChain, type Chain } from '../../../chain/index.js';
import {
  andThen,
  checkName,
  checkSpec,
  checkText,
  describeText,
  didYouMean,
  documentPart,
  isChain,
  isPlainObject,
  isThenable,
  plural,
  SNAPSHOT,
  unwrapChain,
  UsageError,
  type Explanation,
  type MaybePromise,
  type Text,
  type Verdict,
} from '../../../core/index.js';
import {
  attributeName,
  elementReadings,
  elementText,
  isElement,
  isPreformatted,
  listElements,
  parentOf,
  printSnapshot,
  visibleText,
  type Element,
  type Page,
} from '../../../formats/html-tree/index.js';
import {
  ARIA_CHECKS,
  checkElementTarget,
  describeScope,
  describeTarget,
  elementScope,
  explainMatches,
  readHtml,
  selectIn,
  whereIn,
  type ElementTarget,
  type HtmlPart,
  type Scope,
} from '../../../http/html-subject/index.js';
import { findHeadings, headingsIn, sectionScope } from '../section.js';

/** A chain bound to a part of a page. Its `value` is that part's markup. */
export type HtmlScope = Chain<string>;

/** A selector, a role, a label, or the text of the heading that opens a section. */
export type HtmlTarget = ElementTarget | { heading: Text };

/**
 * A scope on a page, or on the one element or section of it that `target` names. It chains like
 * `expectThat`, and has the markup in `.value`, the text in `.text`, and `.attribute(name)`.
 *
 * @example
 * html(page, '#users').toHaveElementCount('tbody tr', 3).not.toSeeText('banned');
 */
export function html(subject: unknown, ...target: [target: HtmlTarget] | []): HtmlScope {
  const chain = startChain('html(…)', html, () => {
    if (isThenable(subject) && !isChain(subject)) {
      throw new UsageError('The subject of html() is a promise. Await it first.');
    }
    if (target.length === 1) checkTarget(target[0]);

    return andThen(unwrapChain(subject), (plain) =>
      andThen(readHtml(plain), (scope) => {
        const inner = target.length === 0 ? scope : narrow(scope, target[0]);
        if (inner) return partOf(inner);
        // This fails, as an assertion that the runner reports like any other.
        const link = { name: 'toHaveHtmlScope', args: [target[0], () => true], modifiers: [] };
        return applyLink({ subject: partOf(scope) }, link);
      }),
    );
  });
  return chain as HtmlScope;
}

export function checkTarget(target: unknown): void {
  if (isPlainObject(target)) {
    checkSpec(target, { heading: checkText, ...ARIA_CHECKS });
    if ('heading' in target) return checkSpec(target, { heading: checkText });
  }
  const what = typeof target === 'string' ? 'The selector' : 'The scope';
  checkElementTarget(target, what, 'a selector, { role }, { label } or { heading }');
}

export function judgeHtmlScope(
  scope: Scope,
  target: HtmlTarget,
  callback: (scope: HtmlScope) => unknown,
): MaybePromise<Verdict> {
  const inner = narrow(scope, target);
  if (!inner) return { pass: false, explain: () => explainTarget(scope, target) };

  return andThen(runInChain(partOf(inner), callback), (pass) => ({
    pass,
    explain: () => ({
      where: whereIn(inner),
      expected: 'markup that the callback accepts',
      received: 'the callback returned false',
    }),
  }));
}

function find(scope: Scope, target: HtmlTarget): Element[] {
  return isSection(target) ? findHeadings(scope, target.heading) : selectIn(scope, target);
}

function isSection(target: HtmlTarget): target is { heading: Text } {
  return typeof target === 'object' && 'heading' in target;
}

/** `undefined` unless exactly one element matches. */
function narrow(scope: Scope, target: HtmlTarget): Scope | undefined {
  const [only, other] = find(scope, target);
  if (!only || other) return undefined;
  return isSection(target) ? sectionScope(scope, only) : elementScope(scope, only);
}

function explainTarget(scope: Scope, target: HtmlTarget): Explanation {
  const found = find(scope, target);
  if (!isSection(target)) {
    const expected = `exactly one element ${describeTarget(target)}`;
    return { ...explainMatches(scope, target, found), expected };
  }
  const { heading } = target;
  const headings = found.length > 0 ? found : headingsIn(scope);
  const isMissed = found.length === 0 && typeof heading === 'string';
  return {
    where: whereIn(scope),
    expected: `exactly one heading with ${describeText(heading)}`,
    received: found.length === 0 ? 'none' : plural(found.length, 'heading'),
    details: [
      isMissed && didYouMean(heading, headings.map(elementText)),
      headings.length > 0 && listElements('Headings:', scope.page, headings),
    ],
  };
}

/** Most members are costly, so they are worked out only when they are read. */
function partOf(scope: Scope): HtmlPart {
  const { page, nodes, element, template } = scope;
  const own = element ?? template;
  return documentPart<HtmlPart & Pick<HtmlScope, 'text' | 'attribute'> & { [SNAPSHOT]: string }>({
    kind: 'html',
    scope,
    get value() {
      return page.markupOf(own ? [own] : nodes);
    },
    get text() {
      return (element ? elementReadings(element) : visibleText(nodes)).seen;
    },
    attribute: (name) => readAttribute(page, own, name),
    get [SNAPSHOT]() {
      return printSnapshot(nodes, isPreformatted(nodes[0] && parentOf(nodes[0])));
    },
    get path() {
      return describeScope(scope) ?? 'the whole page';
    },
    items: () =>
      (element?.childNodes ?? nodes)
        .filter(isElement)
        .map((one) => partOf(elementScope(scope, one))),
  });
}

function readAttribute(page: Page, element: Element | undefined, name: string): string | null {
  checkName(name, "The attribute's name");
  if (!element) {
    throw new UsageError('Only a scope on one element has attributes: html(page, selector).');
  }
  const fold = (text: string): string => (page.isXml ? text : text.toLowerCase());
  return element.attrs.find((one) => fold(attributeName(one)) === fold(name))?.value ?? null;
}
