import { readdirSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { remember } from '../maps.js';
import { isWithin, kindOf, withSlashes } from '../paths.js';
import { isAsset, isSourceFile, isTypeScript } from '../scan/kinds.js';
import type { Probe } from './probe.js';
import type { Tsconfigs } from './tsconfigs.js';

interface Layout {
  outDirs: string[];
  /** These hold sources as often as output. They are output where a manifest points there. */
  likelyOutDirs: string[];
  sourceDirs: string[];
}

const USUAL_OUTPUT = ['dist', 'build', 'out'];
const LIKELY_OUTPUT = ['lib', 'es', 'esm', 'cjs'];
const OUTPUT_EXTENSION = /\.(?:d\.[cm]?ts|[cm]?jsx?)$/;
const FORMAT = '(?:es[m\\d]*|[cm]js|commonjs|module|umd|min|d?ts|types|node|browser|src|lib)';
const FORMAT_FOLDER = new RegExp(`^${FORMAT}/`);
const FORMAT_ENDING = new RegExp(`(?:\\.${FORMAT})+$`);

/**
 * A package's `exports` point at its build output, but rules are written about its sources.
 * `home` is the package's folder, and `isEntry` says that its manifest names the path.
 */
export class Output {
  private readonly layouts = new Map<string, Layout>();

  constructor(
    private readonly tsconfigs: Tsconfigs,
    private readonly probe: Probe,
  ) {}

  /** The folder of output that a path lies in. It need not exist. */
  folderOf(path: string, home: string, isEntry = false): string | undefined {
    const { outDirs, likelyOutDirs } = this.layoutOf(home);
    return [...outDirs, ...(isEntry ? likelyOutDirs : [])].find((folder) => isWithin(path, folder));
  }

  /** The source that a file of output mirrors. */
  sourceOf(path: string, home: string, isEntry = false): string | undefined {
    const candidates = this.mirrorsOf(path, home, isEntry);
    if (!isAsset(path)) return this.firstSource(candidates, home);
    return candidates.map((one) => this.probe.file(one)).find(Boolean);
  }

  firstSource(paths: string[], home: string): string | undefined {
    for (const path of paths) {
      const file = this.probe.file(path);
      if (file && isSourceFile(file) && !this.folderOf(file, home)) return file;
    }
    return undefined;
  }

  /** Where the source of a file of output may be, best first, and without a script's extension. */
  mirrorsOf(path: string, home: string, isEntry = false): string[] {
    const outDir = isTypeScript(path) ? undefined : this.folderOf(path, home, isEntry);
    if (outDir === undefined) return [];

    // `dist/es/a.min.js` may come from `src/es/a.min`, or else from `src/a`.
    let stem = withSlashes(relative(outDir, path)).replace(OUTPUT_EXTENSION, '');
    const stems = [stem];
    while (FORMAT_FOLDER.test(stem)) stems.push((stem = stem.replace(FORMAT_FOLDER, '')));
    stems.push(stem.replace(FORMAT_ENDING, ''));

    const isCertain = this.folderOf(path, home) !== undefined;
    const folders = isCertain ? this.sourceDirsOf(home) : [join(home, 'src')];
    return [...new Set(stems)]
      .flatMap((one) => folders.map((folder) => join(folder, one)))
      .filter((source) => !isWithin(source, outDir) && source !== home);
  }

  /** Where a package's sources may be, best first. */
  sourceDirsOf(home: string): string[] {
    return this.layoutOf(home).sourceDirs;
  }

  private layoutOf(home: string): Layout {
    return remember(this.layouts, home, () => {
      const inHome = (name: string): string => join(home, name);
      // The config that builds is often a second one, such as tsconfig.build.json.
      const configs = readdirSync(home)
        .filter((name) => /^tsconfig\b.*\.json$/.test(name))
        .map((name) => this.tsconfigs.read(inHome(name)));
      const rootDirs = configs.flatMap(
        ({ rootDir, outDirs }) => (outDirs.length > 0 && rootDir) || [],
      );
      const included = configs
        .flatMap(({ include }) => include.map((glob) => resolve(glob.replace(/\*.*/, ''))))
        .filter(
          (folder) => folder !== home && isWithin(folder, home) && kindOf(folder) === 'folder',
        );
      const sourceDirs = [...new Set([...rootDirs, inHome('src'), ...included, home])];

      // Output that is written among the sources cannot be told from them by its folder.
      const outDirs = configs
        .flatMap((config) => config.outDirs)
        .filter((folder) => ![...rootDirs, inHome('src')].some((one) => isWithin(one, folder)))
        .sort((a, b) => b.length - a.length);
      return {
        outDirs: [...outDirs, ...USUAL_OUTPUT.map(inHome)],
        likelyOutDirs: kindOf(inHome('src')) ? LIKELY_OUTPUT.map(inHome) : [],
        sourceDirs,
      };
    });
  }
}
