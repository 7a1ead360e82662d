import { join, relative, resolve } from 'node:path';
import type { TsconfigResult } from 'oxc-resolver';
import { isWithin, kindOf, realPath } from '../paths.js';

const USUAL_OUTPUT = ['dist/esm', 'dist/cjs', 'dist', 'build', 'out'];
const OUTPUT_EXTENSION = /\.(?:d\.[cm]?ts|[cm]?jsx?)$/;
const SOURCE_EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];

/** The paths that `paths` gives for a specifier. A lone `*` takes in packages too, so not that. */
export function expandAlias(specifier: string, config: TsconfigResult | null): string[] {
  return Object.entries(config?.tsconfig.compilerOptions.paths ?? {}).flatMap(([key, paths]) => {
    const [start = '', end] = key.split('*');
    if (end === undefined) return specifier === key ? paths : [];
    if (key === '*' || !specifier.startsWith(start) || !specifier.endsWith(end)) return [];
    const middle = specifier.slice(start.length, specifier.length - end.length);
    return paths.map((path) => path.replace('*', () => middle));
  });
}

export function isAlias(specifier: string, config: TsconfigResult | null): boolean {
  return expandAlias(specifier, config).length > 0;
}

/**
 * The source that a file of build output was made from. A workspace's `exports` point at its
 * output, but rules are written about its sources.
 */
export function sourceOfOutput(
  file: string,
  config: TsconfigResult | null,
  packageFolder: string,
): string | undefined {
  const { compilerOptions, include = [] } = config?.tsconfig ?? {};
  const usual = USUAL_OUTPUT.map((name) => join(packageFolder, name));
  const outDir = [compilerOptions?.outDir, compilerOptions?.declarationDir, ...usual].find(
    (folder) => folder !== undefined && isWithin(file, folder),
  );
  const extension = OUTPUT_EXTENSION.exec(file);
  if (outDir === undefined || !extension) return undefined;

  // The resolver does not report `rootDir`, so try the folders that it could be.
  const included = include.map((glob) => resolve(glob.replace(/\*.*/, '')));
  const roots = [join(packageFolder, 'src'), ...included, packageFolder];
  const stem = relative(outDir, file.slice(0, extension.index));
  const source = roots
    .flatMap((root) => SOURCE_EXTENSIONS.map((ending) => join(root, stem + ending)))
    .find((candidate) => kindOf(candidate) === 'file');
  return source && realPath(source);
}
