export { describeElement, listElements, pathOf, placeOf, startTag } from './describe.js';
export { defaultDisplay, isPreformatted, keepsWhitespace } from './display.js';
export { copyDom } from './from-dom.js';
export { parseInlineStyle } from './inline-style.js';
export { checkDepth, checkElementCount } from './limits.js';
export { baseHref, Page } from './page.js';
export { parseMarkup, type ParseOptions } from './parse.js';
export { comparePositions, describeProblems, type Position, type Problem } from './problems.js';
export { buttonLabel } from './prune.js';
export { withSegmentsPlaced, withTemplatesOpened, type Rearranged } from './rearranged.js';
export { flatChildren, flatParent, isShownTemplate } from './shadow.js';
export { printSnapshot } from './snapshot.js';
export { isVoid } from './tag-balance.js';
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
  isXmlData,
  ownTextOf,
  parentOf,
  rootOf,
  type Attribute,
  type Comment,
  type Element,
  type Location,
  type Node,
  type Parent,
  type Root,
  type TextNode,
} from './tree.js';
export {
  displayOf,
  inheritedVisibility,
  isLaidOut,
  ownVisibility,
  shownChildren,
} from './visibility.js';
export { elementReadings, elementText, markupAsText, visibleText } from './visible-text.js';
export {
  collapseSpaces,
  matchesReadable,
  readableText,
  splitOnSpaces,
  withoutInvisible,
  wordSet,
} from './words.js';
