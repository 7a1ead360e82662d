// For the files on styles. Scopes live beside their reader, as the test client needs them too.
export {
  describeScope,
  elementsIn,
  explainMatches,
  isWholePage,
  selectIn,
  whereIn,
  type Scope,
} from '../../http/html-subject/index.js';
