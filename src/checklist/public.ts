export { anyOf, atLeast, grade, type ChecklistItem, type Grade } from './index.js';
