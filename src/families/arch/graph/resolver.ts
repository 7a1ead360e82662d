import { isBuiltin } from 'node:module';
import { dirname, isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import { UsageError } from '../../../core/index.js';
import { isWithin } from '../paths.js';
import { isAsset, isDeclarationFile, isTypeScript } from '../scan/kinds.js';
import {
  hasScheme,
  isRelative,
  packageNameOf,
  withoutLoaders,
  withoutRegistry,
} from '../specifier.js';
import { BUILD_OUTPUT } from './causes.js';
import { resolveByManifest } from './entries.js';
import { Missing } from './missing.js';
import { Output } from './output.js';
import { installedPackageAt, type Packages } from './packages.js';
import { placesOf } from './places.js';
import { Probe } from './probe.js';
import { Tsconfigs } from './tsconfigs.js';
import { fileAt, type Destination, type Lookup, type Wanted } from './types.js';

/** Resolves as TypeScript does, but to sources, and to what runs before what declares it. */
export class Resolver {
  readonly probe = new Probe();
  readonly tsconfigs: Tsconfigs;
  readonly output: Output;
  readonly missing: Missing;

  constructor(
    readonly packages: Packages,
    private readonly root: string,
    configFile: string | undefined,
  ) {
    this.tsconfigs = new Tsconfigs(packages, configFile);
    this.output = new Output(this.tsconfigs, this.probe);
    this.missing = new Missing(packages, this.probe, root);
  }

  lookupOf(from: string, { specifier: written, loader, isDynamic }: Wanted): Lookup {
    const folder = dirname(from);
    const specifier = withoutLoaders(
      written.startsWith('file:///') ? fileURLToPath(written) : written,
    );
    const config = this.tsconfigs.of(from);
    const home = this.packages.above(folder)[0]?.folder ?? this.root;
    const manner = {
      suffixes: config.moduleSuffixes,
      isDataFirst: loader === 'require' && !isTypeScript(from),
    };
    return { specifier, loader, isDynamic, from, folder, home, config, manner };
  }

  /** Gives two files where the compiler reads one source and another runs. */
  resolve(from: string, wanted: Wanted): Destination[] {
    if (wanted.specifier.startsWith('node:')) return [external(wanted.specifier)];
    const lookup = this.lookupOf(from, wanted);
    const { specifier, folder, manner } = lookup;

    const places = placesOf(lookup);
    for (const place of places) {
      const file = this.probe.file(place, manner);
      if (file !== undefined) return [this.found(file, lookup, place, places)];
    }
    const name = packageNameOf(specifier);
    const isDependency = name !== undefined && this.packages.isDependency(name, folder);
    if (isDependency || hasScheme(specifier) || isBuiltin(specifier)) return [external(specifier)];

    this.checkConfiguration(lookup);
    if (!isRelative(specifier) && !isAbsolute(specifier)) {
      return resolveByManifest(this, lookup) ?? [this.missing.byName(lookup)];
    }
    const source = this.sourceOf(places[0] as string, lookup);
    return [source ? fileAt(source) : this.missing.byPath(lookup, places)];
  }

  /** What it means that an import led to a file, by way of one of its places. */
  found(file: string, lookup: Lookup, place = file, [own = place]: string[] = []): Destination {
    const { from, specifier, folder } = lookup;
    const installed = installedPackageAt(file);
    const name = packageNameOf(specifier);
    if (installed && !isWithin(from, installed.folder)) {
      const isOwnName = name === installed.name || (name && installed.name.startsWith('@types/'));
      return external(isOwnName ? specifier : installed.name + installed.subpath);
    }
    // Types for a package, or firebase.json in `baseUrl`, are not what an import of it runs.
    const isStandIn = name && (isDeclarationFile(file) || (isAsset(file) && !isAsset(specifier)));
    if (isStandIn && this.packages.isDependency(name, folder)) return external(specifier);

    const source = this.sourceOf(file, lookup);
    if (!isRelative(specifier)) {
      return source ? fileAt(source) : { ...fileAt(file), places: [place] };
    }
    // A path into build output is meant as it is written, but may break a rule about the source.
    const gap = source ? { cause: BUILD_OUTPUT, mayBe: [fileAt(source)], behind: [] } : undefined;
    return { kind: 'file', to: file, places: [own], gap };
  }

  private sourceOf(path: string, { from }: Lookup): string | undefined {
    const home = isTypeScript(path) ? undefined : this.packages.ownerOf(path)?.folder;
    if (home === undefined || this.output.folderOf(from, home)) return undefined;
    return this.output.sourceOf(path, home);
  }

  /** Only an import that is found in no other way needs them to be readable. */
  private checkConfiguration({ home, config }: Lookup): void {
    this.packages.checkReadable(home);
    if (config.fault === undefined) return;
    throw new UsageError(
      `${config.fault}\nCorrect it, or name another with modules(…, { tsconfig }).`,
    );
  }
}

function external(specifier: string): Destination {
  return specifier.startsWith('node:') || isBuiltin(specifier)
    ? { kind: 'builtin', to: specifier.replace(/^(?:node:)?/, 'node:') }
    : { kind: 'package', to: withoutRegistry(specifier) };
}
