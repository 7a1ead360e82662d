import { basename, dirname } from 'node:path';
import type * as Oxc from 'oxc-resolver';
import { remember } from '../maps.js';
import { kindOf, realPath } from '../paths.js';
import { hostRequire } from '../scan/host.js';
import { UNREAD_EXTENSIONS } from '../scan/kinds.js';

export interface Manner {
  /** A tsconfig's `moduleSuffixes`. */
  suffixes: readonly string[];
  /** Node's `require` takes `data.json` before the folder `data`. TypeScript takes the folder. */
  isDataFirst?: boolean;
}

type Pass = Pick<Oxc.NapiResolveOptions, 'mainFields'> & {
  extensions: string[];
  extensionAlias: Record<string, string[]>;
};

const CODE: Pass = {
  extensions: '.ts .tsx .js .jsx .mts .cts .mjs .cjs .vue .svelte'.split(' '),
  extensionAlias: {
    '.js': ['.ts', '.tsx', '.js', '.jsx'],
    '.jsx': ['.tsx', '.ts', '.jsx', '.js'],
    '.ts': ['.ts', '.tsx', '.js', '.jsx'],
    '.mjs': ['.mts', '.mjs'],
    '.cjs': ['.cts', '.cjs'],
  },
  mainFields: ['main', 'module'],
};

const WITH_DATA: Pass = {
  ...CODE,
  extensions: [...CODE.extensions, '.json', '.node', '.astro', '.mdx', ...UNREAD_EXTENSIONS],
};

/** Last, as the file that runs has the imports that count. */
const DECLARATIONS: Pass = {
  extensions: ['.d.ts'],
  extensionAlias: {
    '.js': ['.d.ts'],
    '.jsx': ['.d.ts'],
    '.ts': ['.d.ts'],
    '.mjs': ['.d.mts'],
    '.cjs': ['.d.cts'],
  },
  mainFields: ['types', 'typings', 'main'],
};

/** Finds files on disk. It caches the file system, so it serves one assertion. */
export class Probe {
  private readonly base: Oxc.ResolverFactory;
  private readonly passes = new Map<string, Oxc.ResolverFactory[]>();
  private readonly found = new Map<string, string | undefined>();

  constructor() {
    const { ResolverFactory } = hostRequire('oxc-resolver') as typeof Oxc;
    this.base = new ResolverFactory({ conditionNames: ['node', 'import'], nodePath: false });
  }

  /** The real file for a path that may lack its extension, or be a folder, as with a last `/`. */
  file(path: string, manner: Manner = { suffixes: [] }): string | undefined {
    const key = `${manner.isDataFirst} ${manner.suffixes.join()}`;
    return remember(this.found, key + path, () => {
      const request = `./${basename(path)}${path.endsWith('/') ? '/' : ''}`;
      for (const pass of remember(this.passes, key, () => this.passesFor(manner))) {
        const { path: file, error } = pass.sync(dirname(path), request);
        if (file !== undefined) return file;
        if (error?.includes('JSONError')) return plainFile(path);
      }
      return undefined;
    });
  }

  /** As Node finds it. */
  installed(folder: string, specifier: string): string | undefined {
    return this.base.sync(folder, specifier).path;
  }

  /** The declarations of a package, as `types` in a tsconfig finds them. */
  declarations(from: string, specifier: string): string | undefined {
    const options = { conditionNames: ['types', 'import'], nodePath: false };
    return this.base.cloneWithOptions(options).resolveDtsSync(from, specifier).path;
  }

  private passesFor({ suffixes, isDataFirst }: Manner): Oxc.ResolverFactory[] {
    const suffixed = (endings: string[]): string[] =>
      endings.flatMap((ending) => [...new Set([...suffixes, ''])].map((one) => one + ending));
    const passes = isDataFirst ? [WITH_DATA, DECLARATIONS] : [CODE, DECLARATIONS, WITH_DATA];
    return passes.map(({ extensions, extensionAlias, mainFields }) =>
      this.base.cloneWithOptions({
        mainFields,
        extensions: suffixed(extensions),
        extensionAlias: Object.fromEntries(
          Object.entries(extensionAlias).map(([ending, others]) => [ending, suffixed(others)]),
        ),
      }),
    );
  }
}

/** The resolver finds nothing below a package.json that is broken, as that of a template may be. */
function plainFile(path: string): string | undefined {
  const stems = [path.replace(/\.[cm]?jsx?$/, ''), `${path}/index`];
  const endings = stems.flatMap((stem) => CODE.extensions.map((ending) => stem + ending));
  const file = [path, ...endings].find((one) => kindOf(one) === 'file');
  return file && realPath(file);
}
