import { dirname, resolve } from 'node:path';
import { isUsageError, messageOf, requirePeer, UsageError } from '../../../core/index.js';
import { isWithin, kindOf, realPath } from '../paths.js';
import type { MadgeOptions } from './options.js';

export interface MadgeResult {
  /** From each file to what it imports, all as real paths. */
  tree: Map<string, string[]>;
  skipped: string[];
}

type Madge = (
  paths: string[],
  config: object,
) => Promise<{ obj(): Record<string, string[]>; warnings(): { skipped: string[] } }>;

const EXTENSIONS = 'js jsx mjs cjs ts tsx vue css scss sass less styl'.split(' ');
const JAVASCRIPT_DETECTIVES = ['es6', 'ts', 'tsx'];

export async function runMadge(
  paths: string[],
  options: MadgeOptions,
  skipTypeImports: boolean,
): Promise<MadgeResult> {
  const baseDir = resolve(options.baseDir ?? commonFolder(paths));
  const detectiveOptions = { ...options.detectiveOptions };
  for (const name of JAVASCRIPT_DETECTIVES) {
    // Without `mixedImports`, a file that has `import` statements loses its `require` calls.
    detectiveOptions[name] = { mixedImports: true, skipTypeImports, ...detectiveOptions[name] };
  }
  const fileExtensions = options.fileExtensions ?? EXTENSIONS;
  const config = { ...options, baseDir, fileExtensions, detectiveOptions, includeNpm: true };

  const madge = loadMadge();
  try {
    const result = await madge(paths, config);
    const real = (file: string): string => realPath(resolve(baseDir, file));
    const entries = Object.entries(result.obj());
    const tree = new Map(entries.map(([file, imported]) => [real(file), imported.map(real)]));
    return { tree, skipped: result.warnings().skipped };
  } catch (error) {
    throw new UsageError(`madge failed: ${messageOf(error)}`, { cause: error });
  }
}

function loadMadge(): Madge {
  try {
    return requirePeer('madge', 'madgeGraph()') as Madge;
  } catch (error) {
    if (isUsageError(error)) throw error;
    throw new UsageError(
      `madge crashed while it was loading: ${messageOf(error).split('\n')[0]}\n` +
        'madge 8 needs the API of TypeScript 5, which TypeScript 7 does not have. ' +
        'Install TypeScript 5 for it, or leave out "graph" to use the built-in one.',
      { cause: error },
    );
  }
}

/** madge's default for `baseDir`, which it does not report. */
function commonFolder(paths: string[]): string {
  let folder = paths[0] as string;
  const holdsAll = (): boolean => paths.every((path) => isWithin(path, folder));
  while (dirname(folder) !== folder && !(kindOf(folder) === 'folder' && holdsAll())) {
    folder = dirname(folder);
  }
  return folder;
}
