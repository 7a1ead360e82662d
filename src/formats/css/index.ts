export { asRendered } from './as-rendered.js';
export { Cascade, isKept, strongest } from './cascade.js';
export { describeExpectation, describeSources, meets, valuesOf } from './compare.js';
export { describeCondition } from './conditions.js';
export { Device } from './device.js';
export { readExpectations, type Declarations, type Expectation } from './expectations.js';
export { isLink, placeSheets, sourcesOfPage, type Source } from './links.js';
export { inEveryCase, type Assume } from './open-questions.js';
export { attributeProblems, sheetProblems } from './problems.js';
export { longhandsOf } from './properties.js';
export { readPseudo, statesAround } from './pseudo.js';
export { Ranking, type Entry } from './ranking.js';
export { pieceOf, Resolver, type BoxStyle, type Style } from './resolve.js';
export {
  describeDeclaration,
  readStyles,
  type Declaration,
  type Rule,
  type Styles,
  type Unread,
} from './rules.js';
export { readRuleSelectors } from './selectors.js';
export { shadowStylesMaySet } from './shadow.js';
export { sheetOfText, type Sheet } from './sheets.js';
export { Variables } from './variables.js';
