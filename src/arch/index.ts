export { madgeGraph } from './madge/graph.js';
export type { ImportGraph } from './madge/import-graph.js';
export type { MadgeOptions } from './madge/options.js';
export { modules, type Modules, type ModulesOptions } from './modules.js';
export { checkFreeOfCycles } from './rules/cycles.js';
export { checkDependsOn } from './rules/depend-on.js';
export { checkIsolated, checkLayered } from './rules/members.js';
export { checkOnlyDependsOn, checkOnlyImportedBy } from './rules/only.js';
export type { CycleOptions, RuleOptions } from './rules/options.js';
