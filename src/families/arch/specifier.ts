const RELATIVE = /^\.\.?(?:\/|$)/;
const PACKAGE_NAME = /^(?:@[a-z\d][\w.-]*\/)?[a-z\d][\w.-]*(?=\/|$)/i;
/** `bun:test`, `virtual:routes`, `https://…`: what a runtime or a bundler supplies. */
const WITH_SCHEME = /^(?!file:)[a-z][\w+.-]+:/i;
const VERSIONED = /^((?:npm|jsr):\/?(?:@[^/]+\/)?[^/@]+)@[^/]*/;

export function isRelative(specifier: string): boolean {
  return RELATIVE.test(specifier);
}

export function hasScheme(specifier: string): boolean {
  return WITH_SCHEME.test(specifier);
}

/** `@scope/name` for `@scope/name/sub`; nothing for `@/x`, `~/x` or `#x`, which npm refuses. */
export function packageNameOf(specifier: string): string | undefined {
  return PACKAGE_NAME.exec(specifier)?.[0];
}

/** `pg/lib` for `npm:pg@8/lib`. */
export function withoutRegistry(specifier: string): string {
  return specifier.replace(VERSIONED, '$1').replace(/^npm:\/?/, '');
}

/** The module that is meant, without webpack's `loader!` before it or a query after it. */
export function withoutLoaders(specifier: string): string {
  const request = isRelative(specifier) ? specifier : specifier.replace(/^[^]*!/, '');
  return request.replace(/(?<=.)\?[^]*/, '');
}

/**
 * The entry for a name in a map whose keys may hold one `*`, as `paths`, `exports` and `imports`
 * do. An exact key wins, and then the one with the longest start. `fill` replaces a `*` in a value.
 */
export function lookUp<Value>(
  map: Record<string, Value>,
  name: string,
): { key: string; value: Value; fill: (text: string) => string } | undefined {
  if (Object.hasOwn(map, name) && !name.includes('*')) {
    return { key: name, value: map[name] as Value, fill: (text) => text };
  }
  const [key] = Object.keys(map)
    .filter((pattern) => starOf(pattern, name) !== undefined)
    .sort((a, b) => b.indexOf('*') - a.indexOf('*') || b.length - a.length);
  if (key === undefined) return undefined;
  const middle = starOf(key, name) ?? '';
  return { key, value: map[key] as Value, fill: (text) => text.replaceAll('*', () => middle) };
}

function starOf(pattern: string, name: string): string | undefined {
  const [start = '', end] = pattern.split('*');
  if (end === undefined || name.length < start.length + end.length) return undefined;
  const fits = name.startsWith(start) && name.endsWith(end);
  return fits ? name.slice(start.length, name.length - end.length) : undefined;
}
