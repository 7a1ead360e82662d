export { fitsItself, isComplete, matchInside, matchRow, type Progress } from './match.js';
export { describePattern, parsePatterns, type Pattern } from './pattern.js';
