export { keepMatching, type Context } from './match.js';
export { nearMisses } from './near-misses.js';
export { parseSelector, type Steps } from './parse.js';
export { INTERACTIONS } from './pseudo-classes.js';
export { select } from './select.js';
export { writeSelector } from './write.js';
