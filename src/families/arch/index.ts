export { madgeGraph } from './madge/graph.js';
export type { ImportGraph } from './madge/import-graph.js';
export { modules, type Modules, type ModulesOptions } from './modules.js';
export type { CycleOptions, RuleOptions } from './rules/options.js';
export { judgeFreeOfCycles } from './verdicts/cycles.js';
export { judgeDependsOn } from './verdicts/depend-on.js';
export { judgeIsolated, judgeLayered } from './verdicts/members.js';
export { judgeOnlyDependsOn, judgeOnlyImportedBy } from './verdicts/only.js';
