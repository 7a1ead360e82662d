import { checkName, isArray, isObject, mustBe, show, UsageError } from '../../core/index.js';
import type { Snapshot } from './graph/types.js';

/** What `modules()` was told. Nothing is read from disk until a rule is checked. */
export interface Spec {
  patterns: readonly string[];
  root: string;
  exclude: readonly string[];
  ignoring: readonly string[];
  tests: boolean;
  tsconfig?: string;
  snapshot?: Snapshot;
}

export const SPEC = Symbol.for('expect-assertive.modules');

export function specOf(value: unknown): Spec | undefined {
  return isObject(value) ? (value[SPEC] as Spec | undefined) : undefined;
}

export function plainSpec(pattern: string, root: string): Spec {
  return { patterns: [pattern], root, exclude: [], ignoring: [], tests: false };
}

function checkPattern(pattern: unknown, what: string): asserts pattern is string {
  checkName(pattern, what);
  if (/^!(?!\()/.test(pattern as string)) {
    throw new UsageError(
      `A pattern cannot be negated, as ${show(pattern)} is. Use modules(…, { exclude }).`,
    );
  }
}

/** One pattern or a list of them, as a list. */
export function readPatterns(patterns: unknown, what: string): string[] {
  if (typeof patterns !== 'string' && !isArray(patterns)) {
    throw mustBe(what, 'a pattern or a list of patterns', patterns);
  }
  return [...[patterns].flat()].map((pattern) => {
    checkPattern(pattern, 'A pattern');
    return pattern;
  });
}

/** The items of a subject or a target: patterns and `modules()`, from lists at any depth. */
export function readItems(value: unknown, what: string): (string | Spec)[] {
  const items = isArray(value) ? [...value] : [value];
  return items.flatMap((item) => {
    if (isArray(item)) return readItems(item, what);
    const spec = specOf(item);
    if (spec) return [spec];
    if (typeof item !== 'string') {
      throw mustBe(what, 'a folder, a file, a glob, modules(…) or a list of them', value);
    }
    checkPattern(item, 'A pattern');
    return [item];
  });
}
