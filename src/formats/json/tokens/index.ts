// What needs a tokeniser, which valid JSON with ordinary numbers never does.
export { quoteBigIntegers } from './big-integers.js';
export { invalidJson } from './syntax-error.js';
