export { isMarkup, markup, Markup, outlineOfMarkup } from './equality/markup.js';
export { withCss } from './read-css.js';
export { withHtml } from './read.js';
export { checkSought, checkSoughtList } from './search/find.js';
export { searchedSource, searchedText, type TextOptions } from './search/searched-text.js';
export { checkElementSpec, type ElementSpec } from './specs/element.js';
export { checkTableSpec, type TableSpec } from './table/spec.js';
export { searchHtml } from './unseen.js';
export { judgeCssRule } from './verdicts/css-rule.js';
export { judgeValidCss } from './verdicts/css-validity.js';
export { judgeComment, judgeDoctype } from './verdicts/document.js';
export { judgeDomElement, type DomElement } from './verdicts/dom-element.js';
export { judgeElementStyle, type StyleOptions } from './verdicts/element-style.js';
export { judgeEqualElement, type ElementOptions } from './verdicts/equal-element.js';
export { judgeFittingElement } from './verdicts/fitting-element.js';
export { judgeFragment, type FragmentOptions } from './verdicts/fragment.js';
export { judgeElement, judgeElementCount } from './verdicts/presence.js';
export { judgeReference, type ReferenceOptions } from './verdicts/reference.js';
export {
  checkTarget,
  html,
  judgeHtmlScope,
  type HtmlScope,
  type HtmlTarget,
} from './verdicts/scope.js';
export { judgeSeen, judgeSeenInOrder } from './verdicts/seen.js';
export { judgeStructure } from './verdicts/structure.js';
export { judgeTable } from './verdicts/table.js';
export { judgeValidHtml, type ValidityOptions } from './verdicts/validity.js';
