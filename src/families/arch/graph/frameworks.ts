import { dirname, join, resolve } from 'node:path';
import { remember } from '../maps.js';
import { isWithin, kindOf, withSlashes } from '../paths.js';
import { walk } from '../select/walk.js';
import { readText } from './config-file.js';
import type { Packages } from './packages.js';
import type { Tsconfig } from './tsconfig.js';
import type { Destination } from './types.js';

// What frameworks install or generate, so far as it is known before they do.

/** The modules that a framework supplies itself, by the package that brings them. */
const SUPPLIED: Record<string, RegExp> = {
  '@sveltejs/kit': /^\$(?:app\/|env\/|service-worker$)/,
  nuxt: /^#(?:app|build|internal|vue-router)(?:\/|$)/,
  'unplugin-icons': /^~icons\//,
};

/** The commands that write a framework's tsconfig, by the folder that it goes in. */
const GENERATORS: Record<string, string> = {
  '.svelte-kit': 'svelte-kit sync',
  '.nuxt': 'nuxt prepare',
  '.astro': 'astro sync',
  '.react-router': 'react-router typegen',
};

/** The types that SvelteKit, React Router and Next.js generate for routes. */
const ROUTE_TYPES =
  /^\.\.?\/(?:.*\/)?(?:\$types(?:\.js|\.d\.ts)?$|\+types(?:\/|$)|\.next\/.*types\/)/;

/** All that a generated Prisma client imports. */
export const PRISMA_IMPORTS: Destination[] = [
  { kind: 'package', to: '@prisma/client/runtime' },
  ...['buffer', 'fs', 'path', 'process', 'url'].map((name): Destination => ({
    kind: 'builtin',
    to: `node:${name}`,
  })),
];

export function isSupplied(specifier: string, folder: string, packages: Packages): boolean {
  return Object.entries(SUPPLIED).some(
    ([name, pattern]) => pattern.test(specifier) && packages.declaring(name, folder),
  );
}

export function generatorOf(path: string): string | undefined {
  const folders = withSlashes(path).split('/');
  return Object.entries(GENERATORS).find(([folder]) => folders.includes(folder))?.[1];
}

export function isRouteTypes(specifier: string): boolean {
  return ROUTE_TYPES.test(specifier);
}

/** Stands in for the tsconfig that SvelteKit has not generated yet. */
export function withFrameworkDefaults(config: Tsconfig, packages: Packages): Tsconfig {
  const home = dirname(config.file);
  const generated = join(home, '.svelte-kit');
  const isWaiting =
    !kindOf(config.file) || config.missing.some((path) => isWithin(path, generated));
  if (config.fault || !isWaiting || !packages.declaring('@sveltejs/kit', home)) return config;

  const settings = ['js', 'ts'].map((ending) => readText(join(home, `svelte.config.${ending}`)));
  const paths = Object.entries(svelteKitAliases(settings.join('\n'))).flatMap(([name, target]) => {
    const [key, path] = [name.replace(/\/\*$/, ''), resolve(home, target.replace(/\/\*$/, ''))];
    return [
      [key, [path]],
      [`${key}/*`, [join(path, '*')]],
    ] as [string, string[]][];
  });
  return {
    ...config,
    paths: { ...Object.fromEntries(paths), ...config.paths },
    rootDirs: [home, join(generated, 'types')],
    moduleResolution: config.moduleResolution || 'bundler',
    verbatimModuleSyntax: true,
  };
}

/** Those that are written as plain strings. An import by any other stays unresolved. */
function svelteKitAliases(settings: string): Record<string, string> {
  const entriesOf = (key: string): [string, string][] => {
    const body = new RegExp(`^[^/\\n]*\\b${key}\\s*:\\s*\\{([^}]*)`, 'm').exec(settings)?.[1] ?? '';
    const entry =
      /(?:^|,)\s*["']?([^\s"':,]+)["']?\s*:\s*(?:[\w.]*resolve\()?["']([^"']+)["']\)?\s*(?=,|$)/gm;
    return [...body.matchAll(entry)].map(([, name = '', path = '']) => [name, path]);
  };
  const { lib = 'src/lib' } = Object.fromEntries(entriesOf('files'));
  return { $lib: lib, ...Object.fromEntries(entriesOf('alias')) };
}

/** The folders that the Prisma schemas of a package generate a client into. */
export class PrismaClients {
  private readonly byPackage = new Map<string, string[]>();

  holds(path: string, home: string): boolean {
    const folders = remember(this.byPackage, home, () =>
      walk(home, ({ name }) => !/(?:^|\/)\./.test(name))
        .filter(({ name }) => name.endsWith('.prisma'))
        .flatMap(({ real }) => clientFoldersOf(real)),
    );
    return folders.some((folder) => isWithin(path, folder));
  }
}

function clientFoldersOf(schema: string): string[] {
  const generators = readText(schema)?.match(/^\s*generator\s+\w+\s*\{[^}]*/gm) ?? [];
  return generators
    .filter((block) => /^\s*provider\s*=\s*"prisma-client(?:-js)?"/m.test(block))
    .flatMap((block) => /^\s*output\s*=\s*"([^"]+)"/m.exec(block)?.[1] ?? [])
    .map((output) => resolve(dirname(schema), output));
}
