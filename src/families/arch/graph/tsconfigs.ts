import { dirname, join } from 'node:path';
import picomatch from 'picomatch';
import { remember } from '../maps.js';
import { isWithin, kindOf, withSlashes } from '../paths.js';
import { withFrameworkDefaults } from './frameworks.js';
import type { Packages } from './packages.js';
import { readTsconfig, type Tsconfig } from './tsconfig.js';

/** Finds the tsconfig that a file belongs to, as an editor does. */
export class Tsconfigs {
  private readonly byFile = new Map<string, Tsconfig>();
  private readonly byFolder = new Map<string, Tsconfig[]>();
  private readonly bySource = new Map<string, Tsconfig>();
  private readonly matchers = new Map<string, (file: string) => boolean>();

  /** `only` is one config for all files. */
  constructor(
    private readonly packages: Packages,
    private readonly only?: string,
  ) {}

  read(file: string): Tsconfig {
    return remember(this.byFile, file, () =>
      withFrameworkDefaults(readTsconfig(file, this.packages), this.packages),
    );
  }

  /** The first that lists the file, or else the nearest. Without any, the defaults. */
  of(source: string): Tsconfig {
    return remember(this.bySource, source, () => {
      const folder = dirname(source);
      const candidates = this.candidatesFor(this.only ? dirname(this.only) : folder);
      const [nearest] = candidates;
      if (!nearest) {
        const home = this.packages.above(folder)[0]?.folder ?? folder;
        return this.read(join(home, 'tsconfig.json'));
      }
      if (candidates.length === 1) return nearest;
      // A config may list only TypeScript, and still be meant for the components beside it.
      const asTypeScript = source.replace(/\.\w+$/, '.ts');
      const listing = candidates.find(
        (config) => this.lists(config, source) || this.lists(config, asTypeScript),
      );
      return listing ?? nearest;
    });
  }

  /** The configs in and above a folder, nearest first, each followed by those that it refers to. */
  private candidatesFor(folder: string): Tsconfig[] {
    return remember(this.byFolder, folder, () => {
      const file =
        this.only ??
        ['tsconfig.json', 'jsconfig.json']
          .map((name) => join(folder, name))
          .find((path) => kindOf(path) === 'file');
      const own = new Set(file === undefined ? [] : [this.read(file)]);
      for (const { references } of own) for (const other of references) own.add(this.read(other));

      const isLast = this.only !== undefined || dirname(folder) === folder;
      return [...own, ...(isLast ? [] : this.candidatesFor(dirname(folder)))];
    });
  }

  private lists({ include, exclude }: Tsconfig, file: string): boolean {
    const fits = (glob: string): boolean =>
      remember(this.matchers, glob, () => matcherOf(glob))(file);
    return include.some(fits) && !exclude.some(fits);
  }
}

/** Only `*` and `?` are special in a tsconfig. */
function matcherOf(glob: string): (file: string) => boolean {
  if (!/[*?]/.test(glob)) return (file) => isWithin(file, glob);
  const pattern = withSlashes(glob).replace(/[()[\]{}!+@|]/g, '\\$&');
  const matches = picomatch([pattern, `${pattern}/**`], { dot: true });
  return (file) => matches(withSlashes(file));
}
