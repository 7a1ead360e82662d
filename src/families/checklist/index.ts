export { anyOf, atLeast } from './combine.js';
export { grade, type Grade } from './grade.js';
export type { ChecklistItem, ChecklistOptions } from './items.js';
export { judgeChecklist } from './verdicts/checklist.js';
