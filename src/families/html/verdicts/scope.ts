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
  mustBe,
  plural,
  unwrapChain,
  UsageError,
  type Explanation,
  type MaybePromise,
  type Text,
  type Verdict,
} from '../../../core/index.js';
import {
  elementText,
  isElement,
  listElements,
  type Element,
} from '../../../formats/html-tree/index.js';
import { readHtml, type HtmlPart } from '../read.js';
import {
  describeScope,
  elementScope,
  explainMatches,
  selectIn,
  whereIn,
  type Scope,
} from '../scope.js';
import { findHeadings, headingsIn, sectionScope } from '../section.js';

/** A chain bound to a part of a page. Its `value` is that part's markup. */
export type HtmlScope = Chain<string>;

/** A selector, or the text of the heading that opens a section. */
export type HtmlTarget = string | { heading: Text };

/**
 * A scope on a page, or on the one element or section of it that `target` names. It chains like
 * `expectThat`, and holds the markup in `.value`.
 *
 * @example
 * html(page, '#users').toHaveElementCount('tbody tr', 3).not.toSeeText('banned');
 */
export function html(subject: unknown, ...target: [target: HtmlTarget] | []): HtmlScope {
  return startChain('html(…)', html, () => {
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
}

export function checkTarget(target: unknown): void {
  if (typeof target === 'string') return checkName(target, 'The selector');
  if (!isPlainObject(target) || Object.keys(target).length === 0) {
    throw mustBe('The scope', 'a selector or { heading }', target);
  }
  checkSpec(target, { heading: checkText });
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
  return typeof target === 'string' ? selectIn(scope, target) : findHeadings(scope, target.heading);
}

/** `undefined` unless exactly one element matches. */
function narrow(scope: Scope, target: HtmlTarget): Scope | undefined {
  const [only, other] = find(scope, target);
  if (!only || other) return undefined;
  return typeof target === 'string' ? elementScope(scope, only) : sectionScope(scope, only);
}

function explainTarget(scope: Scope, target: HtmlTarget): Explanation {
  const found = find(scope, target);
  if (typeof target === 'string') {
    const expected = `exactly one element matching ${target}`;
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

/** `value` and `path` need source positions, so they are worked out only when they are read. */
function partOf(scope: Scope): HtmlPart {
  const { page, nodes, element } = scope;
  return documentPart<HtmlPart>({
    kind: 'html',
    scope,
    get value() {
      return page.markupOf(nodes);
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
