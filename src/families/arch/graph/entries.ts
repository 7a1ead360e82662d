import { isBuiltin } from 'node:module';
import { isAbsolute, join, resolve } from 'node:path';
import { isWithin, kindOf } from '../paths.js';
import { isDeclarationFile, isSourceFile, isTypeScript } from '../scan/kinds.js';
import { isRelative, packageNameOf } from '../specifier.js';
import { unknownSource } from './causes.js';
import { stringsIn } from './config-file.js';
import { subpathsOf, targetsOf } from './package-map.js';
import type { Packages } from './packages.js';
import { conditionsOf } from './places.js';
import type { Resolver } from './resolver.js';
import { fileAt, type Destination, type Lookup } from './types.js';

/** Where a package.json leads an import. A target of `imports` may also be another package. */
interface Entry {
  home: string;
  /** What runs, best first. */
  places: string[];
  /** What the compiler reads. */
  typed: string[];
}

/** For `#name`, and for a package that is part of the project. */
export function entryOf(packages: Packages, lookup: Lookup): Entry | undefined {
  const { specifier, folder } = lookup;
  const name = packageNameOf(specifier);
  const home = specifier.startsWith('#') ? lookup.home : name && packages.local(name, folder);
  if (!home) return undefined;
  packages.checkReadable(home);
  const json = packages.at(home)?.json ?? {};

  const placesFor = (conditions: string[]): string[] =>
    name === undefined
      ? targetsOf(json.imports, specifier, conditions).map((one) =>
          isRelative(one) ? resolve(home, one) : one,
        )
      : exportsOf(json, subpathOf(specifier), conditions).map((one) => resolve(home, one));
  // Where the compiler's conditions lead nowhere, whatever runs the code must have others.
  const own = conditionsOf(lookup, packages.at(lookup.home));
  const conditions = placesFor(own).length > 0 ? own : [...own, 'node', 'import', 'require'];
  const entry = { home, places: placesFor(conditions), typed: placesFor([...conditions, 'types']) };
  return name === undefined && entry.typed.length === 0 ? undefined : entry;
}

function exportsOf(json: Record<string, unknown>, subpath: string, conditions: string[]): string[] {
  if (json.exports) return targetsOf(subpathsOf(json.exports), subpath, conditions);
  if (subpath !== '.') return [subpath];
  const types = conditions.includes('types') ? [json.types, json.typings] : [];
  const named = stringsIn([...types, json.main, json.module]);
  return named.length > 0 ? named : ['index'];
}

function subpathOf(specifier: string): string {
  return `.${specifier.slice(packageNameOf(specifier)?.length)}`;
}

export function resolveByManifest(resolver: Resolver, lookup: Lookup): Destination[] | undefined {
  const { packages, output, probe, missing } = resolver;
  const entry = entryOf(packages, lookup);
  if (!entry) return undefined;
  const { home } = entry;
  const places = [...entry.places, ...entry.typed];
  const [first] = places;
  if (first !== undefined && !isAbsolute(first)) return resolveRenamed(resolver, first, lookup);

  const isWorkspace = !lookup.specifier.startsWith('#');
  const fileOf = (targets: string[]): string | undefined => {
    const paths = targets.filter((path) => isAbsolute(path));
    // A target that ends in .ts stands for another file only as a last resort.
    const isDoubtful = (path: string): boolean => isTypeScript(path) && !kindOf(path);
    return [...paths.filter((path) => !isDoubtful(path)), ...paths.filter(isDoubtful)]
      .map(
        (path) =>
          output.sourceOf(path, home, isWorkspace) ??
          probe.file(path, isTypeScript(path) ? undefined : lookup.manner),
      )
      .find(Boolean);
  };
  const files = [fileOf(entry.places), fileOf(entry.typed)].filter((file) => file !== undefined);
  const [source, typed] = files.filter(
    (file) => isTypeScript(file) || !output.folderOf(file, home, isWorkspace),
  );
  if (source !== undefined) {
    const isOther = typed !== undefined && typed !== source && !isDeclarationFile(typed);
    return [fileAt(source), ...(isOther ? [{ ...fileAt(typed), isTypeOnly: true }] : [])];
  }

  const [built] = files;
  if (!isWorkspace) return [built ? fileAt(built) : missing.byPath(lookup, places)];
  if (built === undefined && first !== undefined) {
    // A picture, or a source that is yet to be generated, is no build output.
    const absent = missing.byPath({ ...lookup, home }, places);
    if (absent.kind === 'file' || isWithin(first, join(home, 'src'))) return [absent];
  }
  const isScript = first !== undefined && (built === undefined || isSourceFile(built));
  const usual = isScript ? usualSource(resolver, home, lookup) : undefined;
  return [usual ? fileAt(usual) : withoutSource(resolver, home, first, built)];
}

function resolveRenamed(
  resolver: Resolver,
  target: string,
  lookup: Lookup,
): Destination[] | undefined {
  if (target.startsWith('#')) return undefined;
  const isWhole = packageNameOf(target) === target && !isBuiltin(target);
  const file =
    isWhole &&
    !resolver.packages.local(target, lookup.folder) &&
    resolver.probe.installed(lookup.folder, target);
  return file
    ? [resolver.found(file, lookup)]
    : resolver.resolve(lookup.from, { ...lookup, specifier: target });
}

/** For output that mirrors no source: the source that is named as the import is. */
function usualSource(
  { packages, output }: Resolver,
  home: string,
  lookup: Lookup,
): string | undefined {
  const subpath = subpathOf(lookup.specifier);
  const named = subpath === '.' ? stringsIn(packages.at(home)?.json.source) : [];
  const stems = subpath === '.' ? ['index', 'main'] : [subpath];
  const candidates = [
    ...named.map((path) => join(home, path)),
    ...output.sourceDirsOf(home).flatMap((folder) => stems.map((stem) => join(folder, stem))),
  ];
  return output.firstSource(candidates, home);
}

/** The import is of some source of the workspace. Its output is read, if that is `built`. */
function withoutSource(
  { packages, missing }: Resolver,
  home: string,
  place = home,
  built?: string,
): Destination {
  const cause = unknownSource(packages.at(home)?.name ?? home);
  const sources = join(home, 'src');
  const mayBe = missing.sourcesIn(kindOf(sources) || built ? sources : home);
  if (built === undefined) {
    return { kind: 'unresolved', to: place, gap: { cause, mayBe: [fileAt(place), ...mayBe] } };
  }
  return { ...fileAt(built), gap: isSourceFile(built) ? { cause, mayBe, behind: [] } : undefined };
}
