import { checkBoolean, checkOptions } from '../../../core/index.js';
import { readPatterns } from '../spec.js';

export interface CycleOptions {
  /** Files, packages or unresolved imports to take out of the search. Other routes still count. */
  ignoring?: string | readonly string[];
  /** Whether an import of types alone counts. Default: it does, except in cycles. */
  typeImports?: boolean;
}

export interface RuleOptions extends CycleOptions {
  /** `true`: only direct imports count. `false`: chains of any length do. */
  directly?: boolean;
}

const CYCLE_CHECKS = { ignoring: readPatterns, typeImports: checkBoolean };

export function readRuleOptions(
  options: RuleOptions | undefined,
  defaults: { directly: boolean },
): Required<RuleOptions> {
  checkOptions(options, { directly: checkBoolean, ...CYCLE_CHECKS });
  const { directly = defaults.directly, ignoring = [], typeImports = true } = options ?? {};
  return { directly, ignoring, typeImports };
}

export function readCycleOptions(options: CycleOptions | undefined): Required<RuleOptions> {
  checkOptions(options, CYCLE_CHECKS);
  const { ignoring = [], typeImports = false } = options ?? {};
  return { directly: false, ignoring, typeImports };
}
