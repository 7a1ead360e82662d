import { checkScopeCall } from '../../src/chain/index.js';
import {
  checkBoolean,
  checkCount,
  checkName,
  checkOneOf,
  checkOptions,
  defineMatchers,
  isPlainObject,
  mustBe,
  UsageError,
  type Count,
} from '../../src/core/index.js';
import {
  checkElementSpec,
  checkTarget,
  isDomNode,
  judgeDomElement,
  judgeElement,
  judgeElementCount,
  judgeEqualElement,
  judgeFittingElement,
  judgeHtmlScope,
  withHtml,
  type DomElement,
  type ElementOptions,
  type ElementSpec,
  type HtmlScope,
  type HtmlTarget,
} from '../../src/families/html/index.js';

export interface HtmlElementMatchers<R> {
  /**
   * Exactly one element matches the selector, and it equals `html`, its own tags included.
   * Formatting and the order of attributes and classes do not count. With `.not`, none equals it.
   *
   * @example
   * expect(page).toContainElement('#total', '<p id="total">12</p>');
   */
  toContainElement(selector: string, html: string, options?: ElementOptions): R;
  /**
   * An element matches the selector and, if there is a `spec`, fits that too.
   *
   * @example
   * expect(page).toContainElement('nav a.active');
   * expect(page).toContainElement('a', { text: 'Help', attributes: { href: '/help' } });
   */
  toContainElement(selector: string, spec?: ElementSpec): R;
  /**
   * One DOM element contains another, as in jest-dom.
   *
   * @example
   * expect(form).toContainElement(button);
   */
  toContainElement(element: DomElement | null): R;
  /**
   * That many elements match the selector.
   *
   * @example
   * expect(page).toHaveElementCount('#users tbody tr', 3);
   */
  toHaveElementCount(selector: string, count: Count): R;
  /**
   * Runs the callback on the one element that matches, or on the section under the one heading with
   * that text.
   *
   * @example
   * expect(page).toHaveHtmlScope('#users', (users) => users.not.toSeeText('banned'));
   * expect(page).toHaveHtmlScope({ heading: 'Prices' }, (prices) => prices.toSeeText('€ 12'));
   */
  toHaveHtmlScope(target: HtmlTarget, callback: (scope: HtmlScope) => unknown): R;
}

export const elementMatchers = defineMatchers<HtmlElementMatchers<void>>({
  toContainElement(
    { argumentCount, isNot },
    subject,
    selector: string | DomElement | null,
    expected?: string | ElementSpec,
    options?: ElementOptions,
  ) {
    const isDomForm = selector === null || isDomNode(selector) || isDomNode(subject);
    if (typeof selector !== 'string' && isDomForm) {
      if (argumentCount > 1) throw new UsageError('A DOM element takes no further arguments.');
      return judgeDomElement(subject, selector);
    }
    checkName(selector, 'The selector');
    if (argumentCount === 1) return withHtml(subject, (scope) => judgeElement(scope, selector));

    if (typeof expected === 'string') {
      checkOptions(options, {
        partial: checkBoolean,
        whitespace: checkOneOf('ignore', 'exact'),
        validate: checkOneOf('standard', 'strict', false),
      });
      return withHtml(subject, (scope) =>
        judgeEqualElement(scope, selector, expected, options ?? {}, isNot),
      );
    }
    if (!isPlainObject(expected)) throw mustBe('The expectation', 'markup or an object', expected);
    if (options !== undefined) throw new UsageError('Options go only with expected markup.');
    checkElementSpec(expected);
    return withHtml(subject, (scope) => judgeFittingElement(scope, selector, expected));
  },

  toHaveElementCount(_, subject, selector, count) {
    checkName(selector, 'The selector');
    checkCount(count, 'The count');
    return withHtml(subject, (scope) => judgeElementCount(scope, selector, count));
  },

  toHaveHtmlScope(context, subject, target, callback) {
    checkTarget(target);
    checkScopeCall(context, callback);
    return withHtml(subject, (scope) => judgeHtmlScope(scope, target, callback));
  },
});
