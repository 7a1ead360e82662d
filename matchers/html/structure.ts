import {
  checkBoolean,
  checkCount,
  checkName,
  checkOneOf,
  checkOptions,
  defineMatchers,
  isBytes,
} from '../../src/core/index.js';
import {
  checkTableSpec,
  isMarkup,
  judgeFragment,
  judgeReference,
  judgeStructure,
  judgeTable,
  outlineOfMarkup,
  searchHtml,
  withHtml,
  type FragmentOptions,
  type Markup,
  type ReferenceOptions,
  type TableSpec,
} from '../../src/families/html/index.js';

export interface HtmlStructureMatchers<R> {
  /**
   * Nodes that equal the fragment stand side by side somewhere in the page.
   *
   * @example
   * expect(page).toContainHtmlFragment('<dt>Total</dt><dd>12</dd>');
   */
  toContainHtmlFragment(html: string | Markup, options?: FragmentOptions): R;
  /**
   * The whole subject equals the reference. A failure names each difference with its path.
   *
   * @example
   * expect(page).toMatchHtml(readFileSync('solution.html'), { text: false });
   */
  toMatchHtml(html: string | Uint8Array | Markup, options?: ReferenceOptions): R;
  /**
   * A table has these cell texts. Rows are arrays, or objects keyed by the header.
   *
   * @example
   * expect(page).toHaveTable({ header: ['Name', 'Age'], rowCount: 2 });
   */
  toHaveTable(table: TableSpec): R;
  /**
   * A table at or in what the selector matches has these cell texts.
   *
   * @example
   * expect(page).toHaveTable('#users', { rows: [{ Name: 'Ada' }, { Name: 'Bo' }] });
   */
  toHaveTable(selector: string, table: TableSpec): R;
  /**
   * The page has at least the elements of an Emmet abbreviation, nested and ordered like that.
   *
   * @example
   * expect(page).toHaveHtmlStructure('ul#nav>li*3>a[href]');
   */
  toHaveHtmlStructure(abbreviation: string): R;
}

const EQUALITY_OPTIONS = { partial: checkBoolean, whitespace: checkOneOf('ignore', 'exact') };

export const structureMatchers = defineMatchers<HtmlStructureMatchers<void>>(
  {
    toContainHtmlFragment(_, subject, html, options) {
      if (!isMarkup(html)) checkName(html, 'The fragment');
      checkOptions(options, { ...EQUALITY_OPTIONS, count: checkCount });
      return searchHtml(subject, (scope) => judgeFragment(scope, html, options ?? {}));
    },

    toMatchHtml(_, subject, html, options) {
      if (!isBytes(html) && !isMarkup(html)) checkName(html, 'The reference');
      checkOptions(options, {
        ...EQUALITY_OPTIONS,
        attributes: checkBoolean,
        text: checkBoolean,
        comments: checkBoolean,
      });
      return withHtml(subject, (scope) => judgeReference(scope, html, options ?? {}));
    },

    toHaveTable({ argumentCount }, subject, first: string | TableSpec, second?: TableSpec) {
      const hasSelector = argumentCount > 1 || typeof first === 'string';
      if (hasSelector) checkName(first, 'The selector');
      const [selector, table] = hasSelector ? [first as string, second] : [undefined, first];
      checkTableSpec(table);
      return searchHtml(subject, (scope) => judgeTable(scope, selector, table));
    },

    toHaveHtmlStructure(_, subject, abbreviation) {
      checkName(abbreviation, 'The abbreviation');
      return searchHtml(subject, (scope) => judgeStructure(scope, abbreviation));
    },
  },
  { abridge: (argument) => outlineOfMarkup(argument) },
);
