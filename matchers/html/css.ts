import {
  checkBoolean,
  checkName,
  checkOptions,
  checkThat,
  defineMatchers,
} from '../../src/core/index.js';
import {
  judgeCssRule,
  judgeElementStyle,
  judgeValidCss,
  withCss,
  withHtml,
  type StyleOptions,
} from '../../src/families/html/index.js';
import { readExpectations, type Declarations } from '../../src/formats/css/index.js';

export interface CssMatchers<R> {
  /**
   * The page's styles give every match these values; `true` is any value. With `.not`, they give
   * them to no match. Linked style sheets are not fetched: pass their text as `css`.
   *
   * @example
   * expect(page).toHaveElementStyle('h1', { color: '#f00', marginTop: 0 });
   * expect(page).toHaveElementStyle('a', { color: 'navy' }, { pseudo: ':hover' });
   * expect(page).toHaveElementStyle('.btn', { display: 'inline-block' }, { css: bootstrap });
   */
  toHaveElementStyle(selector: string, declarations: Declarations, options?: StyleOptions): R;
  /**
   * A page's styles, or CSS text, have a rule for that very selector, with those declarations.
   *
   * @example
   * expect('nav > a { color: red }').toHaveCssRule('nav>a', { color: '#f00' });
   */
  toHaveCssRule(selector: string, declarations?: Declarations): R;
  /**
   * A page's styles, or CSS text, have no syntax error and no unknown selector, property or value.
   *
   * @example
   * expect(page).toBeValidCss();
   */
  toBeValidCss(): R;
}

// A path or a URL has no block, and no statement such as `@import "a.css";`.
const isCssText = (value: unknown): boolean =>
  typeof value === 'string' && (value.trim() === '' || /[{@]|\/\*/.test(value));

const checkSheets = checkThat("a style sheet's text, or a list of such texts", (value) =>
  [value].flat().every(isCssText),
);

export const cssMatchers = defineMatchers<CssMatchers<void>>({
  toHaveElementStyle({ isNot }, subject, selector, declarations, options) {
    checkName(selector, 'The selector');
    checkOptions(options, {
      css: checkSheets,
      pseudo: checkName,
      inherited: checkBoolean,
      important: checkBoolean,
      anyOrder: checkBoolean,
      media: (queries, what) => [queries].flat().forEach((query) => checkName(query, what)),
    });
    const expectations = readExpectations(declarations, options ?? {});
    return withHtml(subject, (scope) =>
      judgeElementStyle(scope, selector, expectations, options ?? {}, isNot),
    );
  },

  toHaveCssRule({ argumentCount, isNot }, subject, selector, declarations) {
    checkName(selector, 'The selector');
    const expectations = argumentCount > 1 ? readExpectations(declarations, {}) : [];
    return withCss(subject, (css) => judgeCssRule(css, selector, expectations, isNot));
  },

  toBeValidCss: (_, subject) => withCss(subject, judgeValidCss),
});
