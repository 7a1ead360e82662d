export { hasCssRule } from './css-rule.js';
export { hasElementStyle, type StyleOptions } from './element-style.js';
export { readExpectations, type Declarations } from './expectations.js';
export { withCss } from './read.js';
export { isValidCss } from './validity.js';
