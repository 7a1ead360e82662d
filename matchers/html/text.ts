import {
  checkBoolean,
  checkCount,
  checkOptions,
  defineMatchers,
  type Count,
} from '../../src/core/index.js';
import {
  checkSought,
  checkSoughtList,
  judgeSeen,
  judgeSeenInOrder,
  searchedSource,
  searchedText,
  searchHtml,
  withHtml,
  type TextOptions,
} from '../../src/families/html/index.js';

export interface HtmlTextMatchers<R> {
  /**
   * The visible text contains it, across tags and whatever the whitespace.
   *
   * @example
   * expect('<p>Hi <b>Bo</b>!</p>').toSeeText('Hi Bo!');
   * expect(page).toSeeText(/sold out/, { count: 2, ignoreCase: true });
   */
  toSeeText(text: string | RegExp, options?: TextOptions & { count?: Count }): R;
  /**
   * The visible text contains them all, each after the end of the one before.
   *
   * @example
   * expect(page).toSeeTextInOrder(['Ada', 'Bo', 'Cy']);
   */
  toSeeTextInOrder(texts: readonly (string | RegExp)[], options?: TextOptions): R;
  /**
   * The source contains it. Entities are not decoded, so this can test escaping.
   *
   * @example
   * expect(page).toSeeHtml('&lt;script&gt;');
   */
  toSeeHtml(html: string | RegExp, options?: { count?: Count }): R;
  /**
   * The source contains them all, each after the end of the one before.
   *
   * @example
   * expect(page).toSeeHtmlInOrder(['<header', '<main', '<footer']);
   */
  toSeeHtmlInOrder(pieces: readonly (string | RegExp)[]): R;
}

const TEXT_OPTIONS = { ignoreCase: checkBoolean, hidden: checkBoolean };

export const textMatchers = defineMatchers<HtmlTextMatchers<void>>({
  toSeeText(_, subject, text, options) {
    checkSought(text, 'The text');
    checkOptions(options, { ...TEXT_OPTIONS, count: checkCount });
    return searchHtml(subject, (scope) =>
      judgeSeen(scope, searchedText(scope, options ?? {}), text, options?.count),
    );
  },

  toSeeTextInOrder(_, subject, texts, options) {
    checkSoughtList(texts);
    checkOptions(options, TEXT_OPTIONS);
    return searchHtml(subject, (scope) =>
      judgeSeenInOrder(scope, searchedText(scope, options ?? {}), texts),
    );
  },

  toSeeHtml(_, subject, html, options) {
    checkSought(html, 'The markup');
    checkOptions(options, { count: checkCount });
    return withHtml(subject, (scope) =>
      judgeSeen(scope, searchedSource(scope), html, options?.count),
    );
  },

  toSeeHtmlInOrder(_, subject, pieces) {
    checkSoughtList(pieces);
    return withHtml(subject, (scope) => judgeSeenInOrder(scope, searchedSource(scope), pieces));
  },
});
