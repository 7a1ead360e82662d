export { evaluate } from './evaluate.js';
export {
  faultLine,
  findingsOf,
  listFaults,
  received,
  type Fault,
  type Findings,
  type Key,
} from './findings.js';
export type { Outcome } from './outcome.js';
export type { ApiRules } from './scope.js';
export { findUndeclared } from './undeclared.js';
