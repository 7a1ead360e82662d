import { dirname, isAbsolute, join, resolve } from 'node:path';
import { messageOf } from '../../../core/index.js';
import { kindOf, realPath } from '../paths.js';
import { objectIn, parseConfig, readText, stringsIn } from './config-file.js';
import { subpathsOf, targetsOf } from './package-map.js';
import type { Packages } from './packages.js';
import { isRelative, lookUp, packageNameOf } from '../specifier.js';

// oxc-resolver can read a tsconfig, but gives up on one whose base is not installed or generated
// yet, and does not tell `rootDir` or `moduleResolution`.

/** What bears on imports. All paths are absolute. */
export interface Tsconfig {
  file: string;
  baseUrl?: string;
  paths: Record<string, string[]>;
  rootDir?: string;
  rootDirs: string[];
  outDirs: string[];
  module: string;
  moduleResolution: string;
  customConditions: string[];
  moduleSuffixes: string[];
  types: string[];
  verbatimModuleSyntax: boolean;
  include: string[];
  exclude: string[];
  references: string[];
  /** The files that it extends or refers to, and that do not exist. */
  missing: string[];
  /** Why it cannot be read. That matters only to an import that needs it. */
  fault?: string;
}

/** A setting, and the folder of the config that it is written in. */
type Settings = Map<string, { value: unknown; folder: string }>;

export function readTsconfig(file: string, packages: Packages): Tsconfig {
  const missing: string[] = [];
  let settings: Settings = new Map();
  let fault: string | undefined;
  try {
    settings = readSettings([file], packages, missing);
  } catch (error) {
    fault = messageOf(error);
  }

  const home = dirname(file);
  const strings = (key: string): string[] => stringsIn(settings.get(key)?.value);
  const toPath = (text: string, folder = home): string =>
    resolve(folder, text.replace('${configDir}', () => home).replaceAll('\\', '/'));
  const paths = (key: string): string[] =>
    strings(key).map((text) => toPath(text, settings.get(key)?.folder));

  const [baseUrl] = paths('baseUrl');
  const aliases = Object.entries(objectIn(settings.get('paths')?.value)).map(([key, targets]) => {
    const folder = baseUrl ?? settings.get('paths')?.folder;
    return [key, stringsIn(targets).map((text) => toPath(text, folder))] as const;
  });
  const references = Object.values(objectIn(settings.get('references')?.value))
    .flatMap((reference) => stringsIn(objectIn(reference).path))
    .map((text) => toPath(text))
    .map((path) => (path.endsWith('.json') ? path : join(path, 'tsconfig.json')));
  const listsFiles = settings.has('include') || settings.has('files');

  return {
    file,
    baseUrl,
    paths: Object.fromEntries(aliases),
    rootDir: paths('rootDir')[0],
    rootDirs: paths('rootDirs'),
    outDirs: [...paths('outDir'), ...paths('declarationDir')],
    module: strings('module')[0]?.toLowerCase() ?? '',
    moduleResolution: strings('moduleResolution')[0]?.toLowerCase() ?? '',
    customConditions: strings('customConditions'),
    moduleSuffixes: strings('moduleSuffixes'),
    types: strings('types'),
    verbatimModuleSyntax: settings.get('verbatimModuleSyntax')?.value === true,
    include: listsFiles ? [...paths('files'), ...paths('include')] : [home],
    exclude: paths('exclude'),
    references: references.filter((path) => kindOf(path) === 'file'),
    missing: [...missing, ...references.filter((path) => !kindOf(path))],
    fault,
  };
}

/** `chain` is the file to read, followed by those that extend it. */
function readSettings(chain: string[], packages: Packages, missing: string[]): Settings {
  const [file = '', ...extending] = chain;
  if (extending.includes(file)) throw new Error(`${file} extends itself.`);
  let json: Record<string, unknown>;
  try {
    json = parseConfig(readText(file) ?? '');
  } catch (cause) {
    throw new Error(`${file} cannot be read: ${messageOf(cause)}`, { cause });
  }

  const folder = dirname(file);
  const inherited = stringsIn(json.extends).flatMap((name) => {
    const base = findBase(name, folder, packages);
    if (base) return [...readSettings([base, ...chain], packages, missing)];
    missing.push(isRelative(name) ? resolve(folder, name) : name);
    return [];
  });
  const settings: Settings = new Map(inherited);
  settings.delete('references');

  const { include, exclude, files, references } = json;
  const own = { ...objectIn(json.compilerOptions), include, exclude, files, references };
  for (const [key, value] of Object.entries(own)) {
    if (value === null) settings.delete(key);
    else if (value !== undefined) settings.set(key, { value, folder });
  }
  return settings;
}

function findBase(name: string, folder: string, packages: Packages): string | undefined {
  const places =
    isRelative(name) || isAbsolute(name)
      ? [resolve(folder, name)]
      : placesInPackage(name, folder, packages);
  const file = places
    .flatMap((path) => [path, `${path}.json`, join(path, 'tsconfig.json')])
    .find((path) => kindOf(path) === 'file');
  return file && realPath(file);
}

function placesInPackage(specifier: string, folder: string, packages: Packages): string[] {
  const name = packageNameOf(specifier);
  const home = name && (packages.local(name, folder) ?? packages.locate(name, folder));
  if (!home) return [];

  const subpath = `.${specifier.slice(name.length)}`;
  const { exports, tsconfig } = packages.at(home)?.json ?? {};
  const exported = targetsOf(subpathsOf(exports), subpath, ['require', 'types', 'node']);
  const own = subpath === '.' ? stringsIn(tsconfig) : [];
  const configs = [...exported, ...own].filter((path) => path.endsWith('.json'));
  return [...configs, subpath].map((path) => join(home, path));
}

/** The paths that `paths` gives for a specifier. A lone `*` takes in packages too, so not that. */
export function expandAlias(specifier: string, config: Tsconfig): string[] {
  const alias = lookUp(config.paths, specifier);
  return alias && alias.key !== '*' ? alias.value.map(alias.fill) : [];
}
