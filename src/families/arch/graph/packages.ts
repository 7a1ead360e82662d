import { dirname, join, resolve } from 'node:path';
import { messageOf, UsageError } from '../../../core/index.js';
import { remember } from '../maps.js';
import { kindOf, realPath, withSlashes } from '../paths.js';
import { objectIn, parseConfig, readText } from './config-file.js';
import { nameIn, workspacesIn } from './workspaces.js';

export interface Manifest {
  folder: string;
  name?: string;
  /** Its dependencies of every kind, with their version ranges. */
  declared: Map<string, string>;
  json: Record<string, unknown>;
  /** Why it cannot be read. That matters only to an import that needs it. */
  fault?: string;
}

const IN_NODE_MODULES = /^(.*\/node_modules\/)((?:@[^/]+\/)?[^/]+)(.*)$/;
/** A later field wins, and a peer's range says least about where the package comes from. */
const FIELDS = ['peerDependencies', 'optionalDependencies', 'devDependencies', 'dependencies'];
const LINKED_RANGE = /^(?:workspace|link):/;
const RANGE_WITH_PATH = /^(?:(?:file|link|portal):|workspace:(?=\.))(.+)/;
const RANGE_WITH_NAME = /^workspace:((?:@[^/]+\/)?[^@]+)@/;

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
  private readonly workspaces = new Map<string, Map<string, string>>();
  private readonly locations = new Map<string, string | undefined>();

  /** The manifests in and above a folder, nearest first. */
  above(folder: string): Manifest[] {
    return remember(this.manifests, folder, () => {
      const parent = dirname(folder);
      return [...readManifest(folder), ...(parent === folder ? [] : this.above(parent))];
    });
  }

  at(folder: string): Manifest | undefined {
    return this.above(folder).find((manifest) => manifest.folder === folder);
  }

  checkReadable(folder: string): void {
    const fault = this.at(folder)?.fault;
    if (fault !== undefined) throw new UsageError(fault);
  }

  /** A package.json without a name only sets the module type of its folder. */
  ownerOf(file: string): Manifest | undefined {
    return this.above(dirname(file)).find(({ name }) => name !== undefined);
  }

  /** The nearest manifest that depends on a package. */
  declaring(name: string, folder: string): Manifest | undefined {
    return this.above(folder).find(({ declared }) => declared.has(name));
  }

  /** Whether a name is that of a package from elsewhere, which is installed or is to be. */
  isDependency(name: string, folder: string): boolean {
    if (this.local(name, folder)) return false;
    const range = this.declaring(name, folder)?.declared.get(name);
    return !!this.locate(name, folder) || (range !== undefined && !LINKED_RANGE.test(range));
  }

  /** The real folder of a package, as Node would find it from `start`. */
  locate(name: string, start: string): string | undefined {
    return remember(this.locations, `${name}\0${start}`, () => {
      const candidate = join(start, 'node_modules', name);
      if (kindOf(candidate)) return realPath(candidate);
      return dirname(start) === start ? undefined : this.locate(name, dirname(start));
    });
  }

  /** The folders of the workspaces around a folder, by name. */
  workspacesAround(folder: string): Map<string, string> {
    return remember(this.workspaces, folder, () => {
      const parent = dirname(folder);
      const outer = parent === folder ? new Map<string, string>() : this.workspacesAround(parent);
      const own = workspacesIn(folder, this.at(folder)?.json);
      return own.length > 0 ? new Map([...outer, ...own]) : outer;
    });
  }

  /** The folder of a package that is part of the project, whether it is linked or not. */
  local(name: string, folder: string): string | undefined {
    const [nearest] = this.above(folder);
    if (nearest?.name === name && nearest.json.exports) return nearest.folder;

    const manifest = this.declaring(name, folder);
    const range = manifest?.declared.get(name) ?? '';
    const path = manifest && RANGE_WITH_PATH.exec(range)?.[1];
    const linked = path && resolve(manifest.folder, path);
    if (linked && kindOf(linked) === 'folder') return realPath(linked);

    // What is installed is what runs, unless it is a copy of the workspace.
    const location = this.locate(name, folder);
    if (location && !installedPackageAt(location)) return location;
    if (range.startsWith('npm:') || (location && !range.startsWith('workspace:'))) return undefined;
    const workspace = this.workspacesAround(folder).get(RANGE_WITH_NAME.exec(range)?.[1] ?? name);
    return workspace && isOtherMajor(range, this.at(workspace)?.json.version)
      ? undefined
      : workspace;
  }
}

function readManifest(folder: string): Manifest[] {
  const file = join(folder, 'package.json');
  const text = readText(file);
  if (text === undefined) return [];

  const name = nameIn(text);
  try {
    const json = parseConfig(text);
    const ranges = FIELDS.flatMap((field) => Object.entries(objectIn(json[field])));
    const declared = new Map(ranges.map(([key, range]) => [key, String(range)]));
    return [{ folder, name, declared, json }];
  } catch (error) {
    // A template for new projects is no JSON, but still shows which imports are of packages.
    const ranges = [...text.matchAll(/"([^"]+)"\s*:\s*"([~^]?\d[^"]*)"/g)];
    const declared = new Map(ranges.map(([, key = '', range = '']) => [key, range]));
    return [
      { folder, name, declared, json: {}, fault: `${file} cannot be read: ${messageOf(error)}` },
    ];
  }
}

/** A workspace may share its name with a package of the registry, as an example may. */
function isOtherMajor(range: string, version: unknown): boolean {
  const wanted = /^[~^]?(\d+)[.\dx]*$/.exec(range)?.[1];
  return wanted !== undefined && typeof version === 'string' && version.split('.')[0] !== wanted;
}
