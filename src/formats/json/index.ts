export { asSent } from './as-sent.js';
export { canonicalJson } from './canonical.js';
export {
  checkCanMatchList,
  expectedFragment,
  expectedJson,
  jsonEquality,
  type Matches,
} from './expectation.js';
export { isJsonLines, parseJsonLines } from './lines.js';
export { lookUp, memberAt, membersOf, type Lookup, type Place } from './look-up.js';
export { describeContents, describePlace, explainMissing } from './missing.js';
export { Pairing } from './pairing.js';
export { embeddedJson, parseJson } from './parse.js';
export {
  formatPath,
  parsePath,
  WHOLE,
  WILDCARD,
  type JsonPath,
  type Key,
  type ParsedPath,
} from './path.js';
export { followPointer, fragmentOf, joinPointer, splitPointer } from './pointer.js';
export { copyJson, isRecord, type Json } from './value.js';
