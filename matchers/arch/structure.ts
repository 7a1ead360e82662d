import { defineMatchers } from '../../src/core/index.js';
import {
  judgeFreeOfCycles,
  judgeIsolated,
  judgeLayered,
  type CycleOptions,
  type RuleOptions,
} from '../../src/families/arch/index.js';

export interface StructureMatchers<R> {
  /**
   * In a list of layers, lowest first, no layer reaches a higher one.
   *
   * @example
   * expect(['src/domain', 'src/services', 'src/http']).toBeLayered();
   */
  toBeLayered(options?: RuleOptions): R;
  /**
   * No member of the list, or folder that the glob matches, reaches another.
   *
   * @example
   * expect('src/features/*').toBeIsolated({ ignoring: 'src/features/shared' });
   */
  toBeIsolated(options?: RuleOptions): R;
  /**
   * No file of the subject leads back to itself. Imports of types alone count only with
   * `typeImports: true`. With `between: 'folders'`, no members import each other in a circle.
   *
   * @example
   * expect('src').toBeFreeOfCycles();
   * expect('src/features/*').toBeFreeOfCycles({ between: 'folders' });
   */
  toBeFreeOfCycles(options?: CycleOptions): R;
}

export const matchers = defineMatchers<StructureMatchers<void>>({
  toBeLayered: ({ isNot }, subject, options) => judgeLayered(subject, options, isNot),
  toBeIsolated: ({ isNot }, subject, options) => judgeIsolated(subject, options, isNot),
  toBeFreeOfCycles: ({ isNot }, subject, options) => judgeFreeOfCycles(subject, options, isNot),
});
