export { findForm } from './form.js';
export { isDomNode, readHtml, scopeInHand, scopeOfPayload, type HtmlPart } from './read.js';
export {
  deriveIn,
  describeScope,
  elementScope,
  elementsIn,
  isWholePage,
  pageScope,
  whereIn,
  type Scope,
} from './scope.js';
export {
  ARIA_CHECKS,
  checkElementTarget,
  describeTarget,
  explainMatches,
  selectIn,
  type ElementTarget,
} from './target.js';
