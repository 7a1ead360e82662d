export { anyOf, atLeast } from './combine.js';
export { explainGrades } from './explain.js';
export { grade, gradeItems, type Grade } from './grade.js';
export type { ChecklistItem, ChecklistOptions } from './items.js';
