import { join } from 'node:path';
import type { TsconfigResult } from 'oxc-resolver';
import { kindOf } from '../paths.js';
import { installedPackageAt, packageNameOf, type Packages } from './packages.js';
import { isAlias } from './tsconfig.js';

const LINKED_RANGE = /^(?:workspace|link):/;

/**
 * Judges a bare specifier that did not resolve. A package is a leaf of the graph, so it need not
 * be installed. A misspelt alias or an unbuilt workspace hides files that a rule has to see.
 */
export function isThirdParty(
  specifier: string,
  folder: string,
  packages: Packages,
  config: TsconfigResult | null,
): boolean {
  const name = packageNameOf(specifier);
  if (name === undefined) return false;

  const location = packages.locate(name, folder);
  if (location !== undefined) return installedPackageAt(location) !== undefined;
  const range = packages.declaredRange(name, folder);
  if (range !== undefined) return !LINKED_RANGE.test(range);

  const [manifest] = packages.above(folder);
  if (isAlias(specifier, config) || manifest?.name === name) return false;
  if (!specifier.includes('/')) return true;

  // `src/db` or `@db/pool` beside a folder of that name is an alias that only a bundler knows.
  const [head = ''] = name.replace('@', '').split('/');
  const baseUrl = config?.tsconfig.compilerOptions.baseUrl;
  const homes = [baseUrl, manifest?.folder, manifest && join(manifest.folder, 'src')];
  return !homes.some((home) => home !== undefined && kindOf(join(home, head)) === 'folder');
}
