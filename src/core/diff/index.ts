export { renderDiff } from './render-diff.js';
