export * from './node.js';
export * from './patterns.js';
export * from './values.js';
