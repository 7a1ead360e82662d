import { readdirSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import picomatch from 'picomatch';
import { escapeForRegExp } from '../../../core/index.js';
import { isWithin, kindOf, realPath, withSlashes } from '../paths.js';
import type { Context, Glob, Request } from '../scan/types.js';
import { isTestFileName } from '../select/conventions.js';
import { filesOfGlob, PathPattern } from '../select/pattern.js';
import { walk } from '../select/walk.js';
import { objectIn } from './config-file.js';
import { entryOf } from './entries.js';
import { subpathsOf } from './package-map.js';
import { installedPackageAt } from './packages.js';
import { placesOf } from './places.js';
import type { Resolver } from './resolver.js';
import { isRelative } from '../specifier.js';
import { expandAlias } from './tsconfig.js';
import { fileAt, type Destination, type Lookup } from './types.js';

/** All that a partly computed import, a glob or a context may load. */
export function resolveMany(resolver: Resolver, from: string, request: Request): Destination[] {
  const { many } = request;
  // In a glob, "?" and "!" start no query and end no loader.
  const lookup = resolver.lookupOf(from, request);
  if (many?.kind === 'glob') lookup.specifier = request.specifier.replace(/^(?=\*\*)/, '/');

  const filesAt = (place: string): string[] => {
    if (many?.kind === 'context') return filesOfContext(place, many);
    return many?.kind === 'glob' ? filesOfGlob(place, lookup.home) : filesOfTemplate(place);
  };
  const isLeftOut = many?.kind === 'glob' ? exclusionsOf(many, resolver, lookup) : () => false;
  const files = [...new Set(allPlaces(resolver, lookup).flatMap(filesAt))];
  const found = [
    ...files.filter((file) => file !== from && !isLeftOut(file)).map(destinationOf),
    ...(many?.kind === 'template' ? namesLike(resolver, lookup) : []).flatMap((specifier) =>
      resolver.resolve(from, { ...request, specifier }),
    ),
  ];
  return files.length > 0 || found.length > 0 ? found : withoutFiles(resolver, lookup);
}

function destinationOf(file: string): Destination {
  const installed = installedPackageAt(file);
  return installed ? { kind: 'package', to: installed.name + installed.subpath } : fileAt(file);
}

/** A place in build output gives way to its sources. */
function allPlaces(resolver: Resolver, lookup: Lookup): string[] {
  const { specifier, home } = lookup;
  if (isAbsolute(specifier)) return [join(home, specifier)];
  const entry = entryOf(resolver.packages, lookup);
  const entries = (entry?.places ?? []).filter((place) => isAbsolute(place));
  const sources = entries
    .flatMap((place) => resolver.output.mirrorsOf(place, entry?.home ?? home))
    .filter((place) => place !== join(entry?.home ?? home, '*'));
  return [...placesOf(lookup), ...sources, ...(sources.length > 0 ? [] : entries)];
}

/** The aliases and workspaces whose whole names fit, as `@shop/pay` does `@shop/${name}`. */
function namesLike({ packages }: Resolver, { specifier, folder, home, config }: Lookup): string[] {
  if (isRelative(specifier)) return [];
  const exported = [...packages.workspacesAround(folder)]
    .filter(
      ([name]) => name.startsWith(specifier.split('*')[0] ?? '') || specifier.startsWith(name),
    )
    .filter(([, workspace]) => workspace !== home)
    .flatMap(([name, workspace]) =>
      Object.keys(subpathsOf(packages.at(workspace)?.json.exports)).map(
        (key) => name + key.slice(1),
      ),
    );
  const imports = objectIn(packages.at(home)?.json.imports);
  const pattern = new RegExp(`^${escaped(specifier)}$`);
  return [...Object.keys(config.paths), ...Object.keys(imports), ...exported].filter(
    (name) => !name.includes('*') && pattern.test(name),
  );
}

/** An empty folder is no fault, but a start that leads nowhere is a package or an unknown alias. */
function withoutFiles(resolver: Resolver, lookup: Lookup): Destination[] {
  const { specifier, config } = lookup;
  const isPlaced =
    isRelative(specifier) ||
    isAbsolute(specifier) ||
    expandAlias(specifier, config).length > 0 ||
    entryOf(resolver.packages, lookup)?.places.some((place) => isAbsolute(place));
  const start = specifier.replace(/\/?[^/]*\*[^]*/, '');
  if (isPlaced || start === '' || /^@[\w.-]+$/.test(start)) return [];

  const [found] = resolver.resolve(lookup.from, { ...lookup, specifier: `${start}/_` });
  if (found?.kind === 'package') return [{ ...found, to: found.to.replace(/\/_$/, '') }];
  return found?.kind === 'unresolved' ? [found] : [];
}

function exclusionsOf(
  { without }: Glob,
  resolver: Resolver,
  lookup: Lookup,
): (file: string) => boolean {
  const matchers = without.flatMap((specifier) =>
    specifier.startsWith('**')
      ? [(file: string) => picomatch.isMatch(withSlashes(file), specifier, { dot: true })]
      : allPlaces(resolver, { ...lookup, specifier }).map((place) => {
          const { base, rest } = new PathPattern(place, lookup.home);
          const fits = picomatch(rest === '' ? '**' : [rest, `${rest}/**`], { dot: true });
          return (file: string) =>
            file === base || (isWithin(file, base) && fits(withSlashes(relative(base, file))));
        }),
  );
  return (file) => matchers.some((matches) => matches(file));
}

/** webpack tries the filter on each way to write the import, so also without the extension. */
function filesOfContext(folder: string, { isDeep, filter }: Context): string[] {
  if (kindOf(folder) !== 'folder') return [];
  const pattern = new RegExp(filter?.pattern ?? '', filter?.flags.replace(/[gy]/g, ''));
  const spellings = (name: string): string[] => [`./${name}`, `./${name.replace(/\.\w+$/, '')}`];
  return walk(realPath(folder), () => isDeep)
    .filter(({ name }) => spellings(name).some((one) => pattern.test(one)))
    .map(({ real }) => real);
}

/**
 * The files that a partly computed import may load, such as `/app/locales/*.js` for
 * `` import(`./locales/${name}.js`) ``. As in Vite, a computed part stands for a single name.
 */
function filesOfTemplate(template: string): string[] {
  const start = dirname(`${template.split('*')[0]}*`);
  const segments = template.slice(start.length).split(sep).filter(Boolean);
  const last = segments.pop() ?? '';

  let folders = [start];
  for (const segment of segments) {
    folders = folders.flatMap((folder) => entriesLike(folder, escaped(segment)));
  }
  // The extension may be left out, or be `.js` for a TypeScript file.
  const stem = escaped(last.replace(/\.[cm]?jsx?$/, ''));
  const ending = /\.\w+$/.test(last) ? '(?:\\.[cm]?[jt]sx?)' : '(?:\\.[cm]?[jt]sx?|\\.json)';
  return folders
    .flatMap((folder) => entriesLike(folder, `${escaped(last)}|${stem}${ending}`))
    .flatMap((path) => (kindOf(path) === 'folder' ? entriesLike(path, 'index\\.\\w+') : [path]))
    .filter((path) => kindOf(path) === 'file' && !isTestFileName(path))
    .map(realPath);
}

function entriesLike(folder: string, source: string): string[] {
  if (kindOf(folder) !== 'folder') return [];
  const pattern = new RegExp(`^(?:${source})$`);
  return readdirSync(folder)
    .filter((name) => pattern.test(name) && name !== 'node_modules')
    .map((name) => join(folder, name));
}

function escaped(segment: string): string {
  return segment.split('*').map(escapeForRegExp).join('.*');
}
