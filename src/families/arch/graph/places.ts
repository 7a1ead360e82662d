import { isAbsolute, join, relative, resolve } from 'node:path';
import { isWithin } from '../paths.js';
import type { Manifest } from './packages.js';
import { isRelative, lookUp } from '../specifier.js';
import type { Lookup } from './types.js';

/** Where a path, `rootDirs`, `paths` or `baseUrl` point, whether or not a file is there. */
export function placesOf({ specifier, folder, config, home }: Lookup): string[] {
  if (isRelative(specifier)) {
    const path = resolve(folder, specifier);
    const ending = /(?:^|\/)\.{0,2}$/.test(specifier) ? '/' : '';
    return [path, ...inOtherRoots(path, config.rootDirs)].map((place) => place + ending);
  }
  const alias = lookUp(config.paths, specifier);
  const aliased = alias?.value.map(alias.fill) ?? [];
  // To Vite, "/" is the folder of the project.
  if (isAbsolute(specifier)) return [...aliased, resolve(specifier), join(home, specifier)];
  return config.baseUrl ? [...aliased, join(config.baseUrl, specifier)] : aliased;
}

function inOtherRoots(path: string, rootDirs: string[]): string[] {
  const [own] = rootDirs.filter((root) => isWithin(path, root)).sort((a, b) => b.length - a.length);
  if (own === undefined) return [];
  return rootDirs.filter((root) => root !== own).map((root) => join(root, relative(own, path)));
}

/** The conditions that TypeScript has for an import, but for `types`. */
export function conditionsOf(lookup: Lookup, manifest: Manifest | undefined): string[] {
  const { from, loader, isDynamic } = lookup;
  const { module, moduleResolution, customConditions } = lookup.config;
  const isBundled =
    moduleResolution === 'bundler' || (moduleResolution === '' && module === 'preserve');
  const followsPackage = /^node(?:1[6-9]|2|next)/.test(moduleResolution || module);
  const isCommonJs = followsPackage ? manifest?.json.type !== 'module' : module === 'commonjs';
  const becomesRequire = from.endsWith('.cts') || (/\.tsx?$/.test(from) && isCommonJs);
  const kind = becomesRequire && !(isDynamic && module !== 'commonjs') ? 'require' : loader;
  return [kind, ...(isBundled ? [] : ['node']), ...customConditions];
}
