import { checkBoolean, checkOneOf, checkOptions } from '../../../core/index.js';
import { readPatterns } from '../spec.js';
import { readExceptions } from './exceptions.js';

export interface ImportOptions {
  /** Files, packages or unresolved imports to take out of the search. Other routes still count. */
  ignoring?: string | readonly string[];
  /**
   * Known violations, one import each: `'src/a.ts -> src/db/pool.ts'`. Either side may be a glob,
   * and the right side a package. An entry that excuses nothing fails the rule.
   */
  except?: string | readonly string[];
  /** Whether an import of types alone counts. Default: it does, except in cycles. */
  typeImports?: boolean;
  /** Whether `import()` counts. Default: it does. */
  dynamicImports?: boolean;
}

export interface CycleOptions extends ImportOptions {
  /** `'folders'` looks for circles between the subject's members. Default: `'files'`. */
  between?: 'files' | 'folders';
}

export interface RuleOptions extends ImportOptions {
  /** `true`: only direct imports count. `false`: chains of any length do. */
  directly?: boolean;
}

const CHECKS = {
  ignoring: readPatterns,
  except: readExceptions,
  typeImports: checkBoolean,
  dynamicImports: checkBoolean,
};

export function readRuleOptions(
  options: RuleOptions | undefined,
  defaults: { directly: boolean },
): Required<RuleOptions> {
  checkOptions(options, { directly: checkBoolean, ...CHECKS });
  return withDefaults(options, options?.directly ?? defaults.directly, true);
}

export function readImportOptions(options: ImportOptions | undefined): Required<RuleOptions> {
  checkOptions(options, CHECKS);
  return withDefaults(options, true, true);
}

export function readCycleOptions(options: CycleOptions | undefined): Required<RuleOptions> {
  checkOptions(options, { between: checkOneOf('files', 'folders'), ...CHECKS });
  return withDefaults(options, false, false);
}

function withDefaults(
  options: ImportOptions | undefined,
  directly: boolean,
  countsTypes: boolean,
): Required<RuleOptions> {
  const {
    ignoring = [],
    except = [],
    typeImports = countsTypes,
    dynamicImports = true,
  } = options ?? {};
  return { directly, ignoring, except, typeImports, dynamicImports };
}
