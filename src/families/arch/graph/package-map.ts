import { isArray, isObject } from '../../../core/index.js';
import { lookUp } from '../specifier.js';

// The resolver reads `exports` and `imports` too, but tells only of files that exist. Here we need
// where they point before anything is built.

/** `exports` as a map of subpaths, whichever short form it has. */
export function subpathsOf(exports: unknown): Record<string, unknown> {
  const isMap = isObject(exports) && Object.keys(exports).some((key) => key.startsWith('.'));
  return isMap ? exports : { '.': exports };
}

/** Every target that the conditions admit, best first. TypeScript too goes on to the next. */
export function targetsOf(map: unknown, name: string, conditions: readonly string[]): string[] {
  const entry = isObject(map) ? lookUp(map, name) : undefined;
  if (!entry) return [];

  const targets = admitted(entry.value, conditions);
  const refused = targets.indexOf(null);
  return (targets.slice(0, refused === -1 ? undefined : refused) as string[]).map(entry.fill);
}

function admitted(value: unknown, conditions: readonly string[]): (string | null)[] {
  if (typeof value === 'string' || value === null) return [value];
  if (isArray(value)) return value.flatMap((item) => admitted(item, conditions));
  return Object.entries(isObject(value) ? value : {})
    .filter(([condition]) => condition === 'default' || conditions.includes(condition))
    .flatMap(([, inner]) => admitted(inner, conditions));
}
