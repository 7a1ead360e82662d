export { diagram } from './diagram.js';
export { madgeGraph } from './madge/graph.js';
export type { ImportGraph } from './madge/import-graph.js';
export { modules, type Modules, type ModulesOptions } from './modules.js';
export type { CycleOptions, ImportOptions, RuleOptions } from './rules/options.js';
export { judgeFreeOfCycles } from './verdicts/cycles.js';
export { judgeDependsOn, judgeOnlyDependsOn } from './verdicts/depend-on.js';
export { judgeOnlyImportedBy, judgeOnlyImportedThrough } from './verdicts/importers.js';
export { judgeIsolated, judgeLayered } from './verdicts/members.js';
