import { defineMatchers } from '../../src/core/index.js';
import {
  judgeDependsOn,
  judgeOnlyDependsOn,
  judgeOnlyImportedBy,
  judgeOnlyImportedThrough,
  type ImportOptions,
  type Modules,
  type RuleOptions,
} from '../../src/families/arch/index.js';

/** A folder, file, glob or `modules()`; a package; a built-in, or `'stdlib'` for all; or a list. */
type Targets = string | Modules | readonly (string | Modules)[];

export interface DependencyMatchers<R> {
  /**
   * The subject's imports lead to every target, through any number of files unless `directly` is
   * set. Under `.not`, they lead to none of the targets.
   *
   * @example
   * expect('src/domain').not.toDependOn(['src/db', 'express', 'node:fs']);
   */
  toDependOn(targets: Targets, options?: RuleOptions): R;
  /**
   * Every import that leaves the subject is of something allowed. With `directly: false`, so is
   * every import of what it reaches.
   *
   * @example
   * expect('src/domain').toOnlyDependOn(['src/shared', 'zod', 'stdlib']);
   */
  toOnlyDependOn(allowed: Targets, options?: RuleOptions): R;
  /**
   * No file in the project imports the subject, other than its own and the allowed ones. Test
   * files and build output are not searched. The subject may be a package, with `npm:` before it.
   *
   * @example
   * expect('src/db').toOnlyBeImportedBy(['src/repositories', 'src/main.ts']);
   * expect('npm:pg').toOnlyBeImportedBy('src/db');
   */
  toOnlyBeImportedBy(allowed: Targets, options?: RuleOptions): R;
  /**
   * From outside each folder of the subject, only its entries are imported. They are paths or globs
   * that start from that folder.
   *
   * @example
   * expect('src/features/*').toOnlyBeImportedThrough('index.ts');
   */
  toOnlyBeImportedThrough(entries: string | readonly string[], options?: ImportOptions): R;
}

export const matchers = defineMatchers<DependencyMatchers<void>>({
  toDependOn: ({ isNot }, subject, targets, options) =>
    judgeDependsOn(subject, targets, options, isNot),
  toOnlyDependOn: ({ isNot }, subject, allowed, options) =>
    judgeOnlyDependsOn(subject, allowed, options, isNot),
  toOnlyBeImportedBy: ({ isNot }, subject, allowed, options) =>
    judgeOnlyImportedBy(subject, allowed, options, isNot),
  toOnlyBeImportedThrough: ({ isNot }, subject, entries, options) =>
    judgeOnlyImportedThrough(subject, entries, options, isNot),
});
