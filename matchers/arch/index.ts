import { matchers as dependencies, type DependencyMatchers } from './dependencies.js';
import { matchers as structure, type StructureMatchers } from './structure.js';

export interface ArchMatchers<R> extends DependencyMatchers<R>, StructureMatchers<R> {}

export const matchers = { ...dependencies, ...structure };
