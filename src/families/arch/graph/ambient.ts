import { dirname, resolve } from 'node:path';
import { remember } from '../maps.js';
import { isDeclarationFile } from '../scan/kinds.js';
import { isOutputFolder } from '../select/conventions.js';
import { walk } from '../select/walk.js';
import { readText } from './config-file.js';
import { generatorOf } from './frameworks.js';
import type { Probe } from './probe.js';
import { lookUp } from '../specifier.js';

/** One that starts with `*`, as `*.vue` does, gives types to files, and supplies no module. */
const DECLARED = /(?:^|[;}])[ \t]*declare\s+module\s+["']([^"'*][^"']*)["']/gm;
const REFERENCE = /^\/\/\/\s*<reference\s+(path|types)\s*=\s*["']([^"']+)["']/gm;

/** The modules that `declare module` names, in a package's .d.ts files and those they refer to. */
export class AmbientModules {
  private readonly known = new Map<string, Record<string, true>>();

  constructor(private readonly probe: Probe) {}

  /** `types` is the tsconfig's. */
  has(specifier: string, home: string, types: readonly string[]): boolean {
    const names = remember(this.known, [home, ...types].join('\0'), () => this.read(home, types));
    return lookUp(names, specifier) !== undefined;
  }

  private read(home: string, types: readonly string[]): Record<string, true> {
    const own = walk(home, ({ name, real }) => !isOutputFolder(real, home) || !!generatorOf(name));
    const files = new Set<string | undefined>([
      ...own.map(({ real }) => real).filter(isDeclarationFile),
      ...types.map((name) => this.probe.declarations(resolve(home, 'index.ts'), name)),
    ]);
    const names: [string, true][] = [];
    for (const file of files) {
      if (file === undefined) continue;
      const text = readText(file) ?? '';
      for (const [, name = ''] of text.matchAll(DECLARED)) names.push([name, true]);
      for (const [, kind, name = ''] of text.matchAll(REFERENCE)) {
        files.add(
          kind === 'path' ? resolve(dirname(file), name) : this.probe.declarations(file, name),
        );
      }
    }
    return Object.fromEntries(names);
  }
}
