import { isBuiltin } from 'node:module';
import { dirname, isAbsolute, resolve } from 'node:path';
import type * as Oxc from 'oxc-resolver';
import { messageOf, UsageError } from '../../../core/index.js';
import { isWithin } from '../paths.js';
import { hostRequire } from '../scan/host.js';
import type { Request } from '../scan/types.js';
import { installedPackageAt, packageNameOf, type Packages } from './packages.js';
import { isThirdParty } from './third-party.js';
import { isAlias, sourceOfOutput } from './tsconfig.js';
import type { Destination } from './types.js';

const OPTIONS: Oxc.NapiResolveOptions = {
  extensions: '.ts .tsx .js .jsx .mts .cts .mjs .cjs .json .node .vue .svelte'.split(' '),
  extensionAlias: {
    '.js': ['.ts', '.tsx', '.js', '.jsx'],
    '.jsx': ['.tsx', '.ts', '.jsx'],
    '.mjs': ['.mts', '.mjs'],
    '.cjs': ['.cts', '.cjs'],
  },
  mainFields: ['main', 'module'],
  nodePath: false,
};

const RELATIVE = /^\.\.?(?:\/|$)/;
/** `bun:test`, `virtual:routes`, `https://…`: what a runtime or a bundler supplies. */
const WITH_SCHEME = /^(?!file:)[a-z][\w+.-]+:/i;

export function isRelative(specifier: string): boolean {
  return RELATIVE.test(specifier);
}

/** Resolves as TypeScript and Node do. It caches the file system, so it serves one assertion. */
export class Resolver {
  private readonly byLoader: Record<Request['loader'], Oxc.ResolverFactory>;

  constructor(
    private readonly packages: Packages,
    configFile: string | undefined,
  ) {
    const { ResolverFactory } = hostRequire('oxc-resolver') as typeof Oxc;
    const tsconfig = configFile ? { configFile, references: 'auto' as const } : ('auto' as const);
    const options = (loader: string): Oxc.NapiResolveOptions => ({
      ...OPTIONS,
      tsconfig,
      conditionNames: ['node', loader],
    });
    const forImport = new ResolverFactory(options('import'));
    this.byLoader = { import: forImport, require: forImport.cloneWithOptions(options('require')) };
  }

  tsconfigOf(file: string): Oxc.TsconfigResult | null {
    try {
      return this.byLoader.import.findTsconfigSync(file);
    } catch (error) {
      const cause = messageOf(error).replace(/JSONError \{.*message: "(.*)".*/, '$1');
      throw new UsageError(`${cause}\nMend it, or name another with modules(…, { tsconfig }).`);
    }
  }

  resolve(from: string, specifier: string, loader: Request['loader']): Destination {
    if (specifier.startsWith('node:')) return { kind: 'builtin', to: specifier };
    if (WITH_SCHEME.test(specifier)) return { kind: 'package', to: specifier.replace(/^npm:/, '') };

    const path = this.findFile(from, specifier, loader);
    const installed = path === undefined ? undefined : installedPackageAt(path);
    // With `baseUrl`, "constants" is the project's own file before it is a built-in.
    if (path !== undefined && (!installed || isWithin(from, installed.folder))) {
      return { kind: 'file', to: isRelative(specifier) ? path : this.sourceOf(path) };
    }
    if (isBuiltin(specifier)) return { kind: 'builtin', to: `node:${specifier}` };
    if (!installed) return this.classifyMissing(from, specifier, loader);

    const isOwnName = packageNameOf(specifier) && !isAlias(specifier, this.tsconfigOf(from));
    return { kind: 'package', to: isOwnName ? specifier : installed.name + installed.subpath };
  }

  private findFile(from: string, specifier: string, loader: Request['loader']): string | undefined {
    const resolver = this.byLoader[loader];
    // A bundler's `?raw` or `?url` names the same file.
    const request = specifier.replace(/\?.*/, '');
    const { path } = resolver.resolveFileSync(from, request);
    return path ?? resolver.resolveDtsSync(from, request).path;
  }

  private sourceOf(file: string): string {
    const owner = this.packages.ownerOf(file);
    return (owner && sourceOfOutput(file, this.tsconfigOf(file), owner.folder)) ?? file;
  }

  private classifyMissing(from: string, specifier: string, loader: Request['loader']): Destination {
    const config = this.tsconfigOf(from);
    const folder = dirname(from);
    if (isRelative(specifier) || isAbsolute(specifier)) {
      return { kind: 'unresolved', to: resolve(folder, specifier) };
    }
    if (specifier.startsWith('#')) {
      const withBuiltins = this.byLoader[loader].cloneWithOptions({ builtinModules: true });
      const { builtin } = withBuiltins.resolveFileSync(from, specifier);
      if (builtin) return { kind: 'builtin', to: builtin.resolved };
    }
    const isPackage = isThirdParty(specifier, folder, this.packages, config);
    return { kind: isPackage ? 'package' : 'unresolved', to: specifier };
  }
}
