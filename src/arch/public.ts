export {
  madgeGraph,
  modules,
  type ImportGraph,
  type Modules,
  type ModulesOptions,
  type RuleOptions,
} from './index.js';
