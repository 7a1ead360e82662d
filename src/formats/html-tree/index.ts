export { describeElement, listElements, pathOf, placeOf, startTag } from './describe.js';
export { defaultDisplay, isPreformatted, keepsWhitespace } from './display.js';
export { copyDom } from './from-dom.js';
export { parseInlineStyle } from './inline-style.js';
export { Page } from './page.js';
export { parseMarkup, type ParseOptions } from './parse.js';
export { comparePositions, describeProblems, type Position, type Problem } from './problems.js';
export { VOID_ELEMENTS } from './tag-balance.js';
export {
  attributeName,
  attributeOf,
  childrenOf,
  closest,
  createElement,
  hasAttribute,
  HTML_NAMESPACE,
  htmlName,
  isComment,
  isDoctype,
  isElement,
  isTextNode,
  ownTextOf,
  parentOf,
  type Comment,
  type Element,
  type Node,
  type Parent,
  type Root,
} from './tree.js';
export { displayOf } from './visibility.js';
export { elementText, markupAsText, visibleText } from './visible-text.js';
export { collapseSpaces, matchesReadable, readableText, splitOnSpaces } from './words.js';
