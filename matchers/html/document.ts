import {
  checkBoolean,
  checkOptions,
  checkText,
  defineMatchers,
  type Text,
} from '../../src/core/index.js';
import {
  judgeComment,
  judgeDoctype,
  judgeValidHtml,
  withHtml,
  type ValidityOptions,
} from '../../src/families/html/index.js';

export interface HtmlDocumentMatchers<R> {
  /**
   * The page starts with an HTML doctype.
   *
   * @example
   * expect(page).toHaveDoctype();
   */
  toHaveDoctype(): R;
  /**
   * There is a comment, with that text if one is given.
   *
   * @example
   * expect(page).not.toHaveComment(/TODO/);
   */
  toHaveComment(text?: Text): R;
  /**
   * The markup has no parse errors, no stray, crossed or missing end tags, and no duplicate ids.
   *
   * @example
   * expect(page).toBeValidHtml();
   * expect(page).toBeValidHtml({ conformance: true });
   */
  toBeValidHtml(options?: ValidityOptions): R;
}

export const documentMatchers = defineMatchers<HtmlDocumentMatchers<void>>({
  toHaveDoctype: (_, subject) => withHtml(subject, judgeDoctype),

  toHaveComment({ argumentCount }, subject, text) {
    if (argumentCount > 0) checkText(text, 'The text');
    return withHtml(subject, (scope) => judgeComment(scope, text));
  },

  toBeValidHtml(_, subject, options) {
    checkOptions(options, { conformance: checkBoolean });
    return withHtml(subject, (scope) => judgeValidHtml(scope, options ?? {}));
  },
});
