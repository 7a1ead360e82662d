import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isObject, messageOf, UsageError } from '../../../core/index.js';
import { decodeText } from '../../../formats/decoding/index.js';
import { kindOf, realPath, withSlashes } from '../paths.js';

export interface Manifest {
  folder: string;
  name?: string;
  /** Its dependencies of every kind, with their version ranges. */
  declared: Map<string, string>;
}

const PACKAGE_NAME = /^(?:@[a-z\d][\w.-]*\/)?[a-z\d][\w.-]*(?=\/|$)/i;
const IN_NODE_MODULES = /^(.*\/node_modules\/)((?:@[^/]+\/)?[^/]+)(.*)$/;
const FIELDS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];

/** `@scope/name` for `@scope/name/sub`; nothing for `@/x`, `~/x` or `#x`, which npm refuses. */
export function packageNameOf(specifier: string): string | undefined {
  return PACKAGE_NAME.exec(specifier)?.[0];
}

/** The installed package that a path lies in. A workspace's real path lies in none. */
export function installedPackageAt(
  path: string,
): { folder: string; name: string; subpath: string } | undefined {
  const [, modules, name = '', subpath = ''] = IN_NODE_MODULES.exec(withSlashes(path)) ?? [];
  return modules ? { folder: join(modules, name), name, subpath } : undefined;
}

/** What the package.json files and node_modules folders say, read once per assertion. */
export class Packages {
  private readonly manifests = new Map<string, Manifest[]>();

  /** The manifests in and above a folder, nearest first. */
  above(folder: string): Manifest[] {
    let found = this.manifests.get(folder);
    if (!found) {
      const parent = dirname(folder);
      found = [...readManifest(folder), ...(parent === folder ? [] : this.above(parent))];
      this.manifests.set(folder, found);
    }
    return found;
  }

  /** A package.json without a name only sets the module type of its folder. */
  ownerOf(file: string): Manifest | undefined {
    return this.above(dirname(file)).find(({ name }) => name !== undefined);
  }

  declaredRange(name: string, folder: string): string | undefined {
    const manifest = this.above(folder).find(({ declared }) => declared.has(name));
    return manifest?.declared.get(name);
  }

  /** The real folder of a package, as Node would find it from `start`. */
  locate(name: string, start: string): string | undefined {
    for (let folder = start; ; folder = dirname(folder)) {
      const candidate = join(folder, 'node_modules', name);
      if (kindOf(candidate)) return realPath(candidate);
      if (dirname(folder) === folder) return undefined;
    }
  }
}

function readManifest(folder: string): Manifest[] {
  const file = join(folder, 'package.json');
  if (kindOf(file) !== 'file') return [];

  let json: Record<string, unknown>;
  try {
    json = { ...(JSON.parse(decodeText(readFileSync(file), 'text')) as object) };
  } catch (error) {
    throw new UsageError(`${file} cannot be read: ${messageOf(error)}`);
  }
  const declared = FIELDS.map((field) => json[field])
    .filter(isObject)
    .flatMap((ranges) => Object.entries(ranges))
    .map(([name, range]) => [name, String(range)] as const);
  const name = typeof json.name === 'string' ? json.name : undefined;
  return [{ folder, name, declared: new Map(declared) }];
}
