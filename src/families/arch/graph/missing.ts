import { basename, isAbsolute, join } from 'node:path';
import { append, remember } from '../maps.js';
import { isWithin, kindOf, withSlashes } from '../paths.js';
import { isAsset, isSourceFile } from '../scan/kinds.js';
import { PathPattern } from '../select/pattern.js';
import { AmbientModules } from './ambient.js';
import * as causes from './causes.js';
import { isRouteTypes, isSupplied, PRISMA_IMPORTS, PrismaClients } from './frameworks.js';
import { installedPackageAt, type Packages } from './packages.js';
import type { Probe } from './probe.js';
import { packageNameOf } from '../specifier.js';
import { expandAlias } from './tsconfig.js';
import { fileAt, type Cause, type Destination, type Lookup } from './types.js';

const SCRIPT_ENDING = /(?:\/index)?(?:\.(?:[cm]?[jt]sx?|vue|svelte))?$/;

/**
 * Judges an import that led to no file. A package is a leaf of the graph, so it need not be
 * installed, and neither need a picture exist. Anything else may hide files that a rule has to see.
 */
export class Missing {
  private readonly ambient: AmbientModules;
  private readonly prisma = new PrismaClients();
  private readonly filesByStem = new Map<string, Map<string, string[]>>();
  private readonly sources = new Map<string, Destination[]>();

  constructor(
    private readonly packages: Packages,
    probe: Probe,
    private readonly root: string,
  ) {
    this.ambient = new AmbientModules(probe);
  }

  /** Whether a framework or a `declare module` says that there is such a module. */
  isVirtual({ specifier, folder, home, config }: Lookup): boolean {
    if (isSupplied(specifier, folder, this.packages)) return true;
    const homes = isWithin(home, this.root) ? [home, this.root] : [home];
    return homes.some((one) => this.ambient.has(specifier, one, config.types));
  }

  /** An import that is no path, and names no dependency and no workspace. */
  byName(lookup: Lookup): Destination {
    const { specifier, folder, config } = lookup;
    const asPackage: Destination = { kind: 'package', to: specifier };
    const name = packageNameOf(specifier);
    const aliased = expandAlias(specifier, config);
    if (name && aliased.length === 0 && !this.looksLocal(name, lookup)) return asPackage;

    const lookalikes = aliased.length > 0 ? [] : this.lookalikesOf(lookup);
    const isKnown = isSupplied(specifier, folder, this.packages);
    if (isKnown || (lookalikes.length === 0 && this.isVirtual(lookup))) return asPackage;
    if (aliased.length > 0) return this.byPath(lookup, aliased);

    const leaf = isAsset(specifier) ? { mayBe: lookalikes, behind: [] } : {};
    const gap = { cause: this.whyUnknown(lookup), lookalikes, ...leaf };
    return { kind: 'unresolved', to: specifier, gap };
  }

  /** A file whose place is known. */
  byPath({ specifier, home }: Lookup, places: string[]): Destination {
    const [path = ''] = places;
    const installed = installedPackageAt(path);
    if (installed && !isWithin(home, installed.folder)) {
      return { kind: 'package', to: installed.name + installed.subpath };
    }
    const absent = { to: path, places, isMissing: true };
    if (isAsset(path) || isRouteTypes(specifier)) return { kind: 'file', ...absent };

    // The schema may belong to the importer, to the package that gets the client, or to neither.
    const homes = [home, this.packages.ownerOf(path)?.folder ?? home, this.root];
    if (homes.some((one) => this.prisma.holds(path, one))) {
      const gap = { cause: causes.NO_PRISMA_CLIENT, mayBe: [], behind: PRISMA_IMPORTS };
      return { kind: 'file', ...absent, gap };
    }
    const mayBe = places.flatMap((place) => [place, place.replace(/(?:\.js)?$/, '.ts')]);
    return {
      kind: 'unresolved',
      ...absent,
      gap: { cause: causes.NO_FILE, mayBe: mayBe.map(fileAt) },
    };
  }

  /** All that an import may be of, when only its folder is known. */
  sourcesIn(folder: string): Destination[] {
    return remember(this.sources, folder, () => filesIn(folder).filter(isSourceFile).map(fileAt));
  }

  /** `src/db` or `@db/pool`, in a project with such a path, is an alias that only a bundler knows. */
  private looksLocal(name: string, lookup: Lookup): boolean {
    const { specifier, folder, home, config } = lookup;
    if (this.packages.declaring(name, folder) || this.packages.at(home)?.name === name) return true;
    // A base that is not generated yet may have any alias.
    const mayBeAlias = specifier.includes('/') || config.missing.some((base) => isAbsolute(base));
    const [head = ''] = name.replace('@', '').split('/');
    const homes = [config.baseUrl, home, join(home, 'src')];
    if (mayBeAlias && homes.some((one) => one && kindOf(join(one, head)) === 'folder')) return true;
    return specifier.includes('/') && !isAsset(specifier) && this.lookalikesOf(lookup).length > 0;
  }

  private whyUnknown({ specifier, folder, config }: Lookup): Cause {
    const name = packageNameOf(specifier);
    if (name && this.packages.declaring(name, folder)) return causes.missingWorkspace(name);
    const base = config.missing.find((one) => isAbsolute(one)) ?? config.missing[0];
    return base ? causes.missingTsconfig(config.file, base, this.root) : causes.UNKNOWN_ALIAS;
  }

  /** `src/db/pool.ts` for `~/db/pool` or `@db/pool`. */
  private lookalikesOf({ specifier, home }: Lookup): Destination[] {
    const stemOf = (path: string): string => withSlashes(path).replace(SCRIPT_ENDING, '');
    const byStem = remember(this.filesByStem, home, () => {
      const files = new Map<string, string[]>();
      for (const file of filesIn(home)) append(files, basename(stemOf(file)), file);
      return files;
    });
    const tail = stemOf(specifier).replace(/^[^\w]+/, '');
    return (byStem.get(basename(tail)) ?? [])
      .filter((file) => isAsset(specifier) || stemOf(file).endsWith(`/${tail}`))
      .map(fileAt);
  }
}

function filesIn(folder: string): string[] {
  return kindOf(folder) ? new PathPattern('.', folder).find(false).map(({ real }) => real) : [];
}
