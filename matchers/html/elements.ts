import { checkScopeCall } from '../../src/chain/index.js';
import {
  checkBoolean,
  checkCount,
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
  isMarkup,
  judgeDomElement,
  judgeElement,
  judgeElementCount,
  judgeEqualElement,
  judgeFittingElement,
  judgeHtmlScope,
  outlineOfMarkup,
  searchHtml,
  withHtml,
  type DomElement,
  type ElementOptions,
  type ElementSpec,
  type HtmlScope,
  type HtmlTarget,
  type Markup,
} from '../../src/families/html/index.js';
import {
  checkElementTarget,
  isDomNode,
  type ElementTarget,
} from '../../src/http/html-subject/index.js';

export interface HtmlElementMatchers<R> {
  /**
   * Exactly one element matches the selector, and it equals `html`, its own tags included.
   * Formatting and the order of attributes and classes do not count. With `.not`, none equals it.
   *
   * @example
   * expect(page).toContainElement('#total', '<p id="total">12</p>');
   */
  toContainElement(selector: ElementTarget, html: string | Markup, options?: ElementOptions): R;
  /**
   * An element matches the selector, role or label and, if there is a `spec`, fits that too.
   *
   * @example
   * expect(page).toContainElement('nav a.active');
   * expect(page).toContainElement('a', { text: 'Help', attributes: { href: '/help' } });
   * expect(page).toContainElement({ role: 'button', name: 'Save' }, { disabled: false });
   */
  toContainElement(selector: ElementTarget, spec?: ElementSpec): R;
  /**
   * One DOM element contains another, as in jest-dom.
   *
   * @example
   * expect(form).toContainElement(button);
   */
  toContainElement(element: DomElement | null): R;
  /**
   * That many elements match the selector, role or label.
   *
   * @example
   * expect(page).toHaveElementCount('#users tbody tr', 3);
   */
  toHaveElementCount(selector: ElementTarget, count: Count): R;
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

export const elementMatchers = defineMatchers<HtmlElementMatchers<void>>(
  {
    toContainElement(
      { argumentCount, isNot },
      subject,
      selector: ElementTarget | DomElement | null,
      expected?: string | Markup | ElementSpec,
      options?: ElementOptions,
    ) {
      const isDomForm = selector === null || isDomNode(selector) || isDomNode(subject);
      const isRoleOrLabel = isPlainObject(selector) && ('role' in selector || 'label' in selector);
      if (typeof selector !== 'string' && !isRoleOrLabel && isDomForm) {
        if (argumentCount > 1) throw new UsageError('A DOM element takes no further arguments.');
        return judgeDomElement(subject, selector);
      }
      checkElementTarget(selector);
      if (argumentCount === 1) return searchHtml(subject, (scope) => judgeElement(scope, selector));

      if (typeof expected === 'string' || isMarkup(expected)) {
        checkOptions(options, {
          partial: checkBoolean,
          whitespace: checkOneOf('ignore', 'exact'),
          validate: checkOneOf('standard', 'strict', false),
        });
        return searchHtml(subject, (scope) =>
          judgeEqualElement(scope, selector, expected, options ?? {}, isNot),
        );
      }
      if (!isPlainObject(expected)) {
        throw mustBe('The expectation', 'markup or an object', expected);
      }
      if (options !== undefined) throw new UsageError('Options go only with expected markup.');
      checkElementSpec(expected);
      return searchHtml(subject, (scope) => judgeFittingElement(scope, selector, expected));
    },

    toHaveElementCount(_, subject, selector, count) {
      checkElementTarget(selector);
      checkCount(count, 'The count');
      return searchHtml(subject, (scope) => judgeElementCount(scope, selector, count));
    },

    toHaveHtmlScope(context, subject, target, callback) {
      checkTarget(target);
      checkScopeCall(context, callback);
      return withHtml(subject, (scope) => judgeHtmlScope(scope, target, callback));
    },
  },
  { abridge: (argument) => outlineOfMarkup(argument) },
);
