import { basename, dirname } from 'node:path';
import { show, UsageError } from '../../core/index.js';
import { Packages } from './graph/packages.js';
import { Resolver } from './graph/resolver.js';
import { SourceGraph } from './graph/source-graph.js';
import type { Graph, Import, Snapshot } from './graph/types.js';
import { isWithin, kindOf, realPath } from './paths.js';
import { isInTestFolder } from './select/conventions.js';
import { realRoot } from './select/file-set.js';
import { PathPattern } from './select/pattern.js';
import type { Spec } from './spec.js';

/** The code base as one assertion sees it. */
export class Project {
  readonly root: string;
  readonly packages = new Packages();
  readonly resolver: Resolver;
  readonly graph: Graph;
  readonly snapshot?: Snapshot;
  private readonly withTests: boolean;

  /** `specs` are the subject's `modules()` calls. The first one gives the root. */
  constructor(specs: readonly Spec[]) {
    this.root = realRoot(specs[0]?.root ?? process.cwd());
    this.withTests = specs.some(({ tests }) => tests);
    this.snapshot = agreed(specs, 'snapshot', 'graphs');

    const tsconfig = agreed(specs, 'tsconfig', 'tsconfig files');
    if (tsconfig !== undefined && kindOf(tsconfig) !== 'file') {
      throw new UsageError(`The tsconfig ${show(tsconfig)} is not a file.`);
    }
    this.resolver = new Resolver(this.packages, this.root, tsconfig && realPath(tsconfig));
    this.graph = this.snapshot ?? new SourceGraph(this.resolver);
  }

  /** Every file that could import one of `near`, but for tests and build output. */
  filesAround(near: Iterable<string>): string[] {
    if (this.snapshot) return this.snapshot.files;
    const files = new Set(this.filesUnder(this.root, this.withTests));
    const searched = new Set<string>();

    for (const file of near) {
      // The search of the root passed it by: it is a test, or belongs to another project.
      if (files.has(file)) continue;
      const home = this.homeOf(file);
      if (searched.has(home)) continue;
      searched.add(home);
      const withTests = this.withTests || isInTestFolder(dirname(file), home);
      for (const other of this.filesUnder(home, withTests)) files.add(other);
    }
    return [...files];
  }

  /** The last resort before a name is refused, as it reads the whole project. */
  hasImport(near: Iterable<string>, fits: (found: Import) => boolean): boolean {
    const files = new Set([...near, ...this.filesUnder(this.root, this.withTests)]);
    return [...files].some((file) => this.graph.read(file).imports.some(fits));
  }

  private filesUnder(folder: string, withTests: boolean): string[] {
    const files = new PathPattern('.', folder).find(withTests).map(({ real }) => real);
    const outDirs = files
      .filter((file) => /^tsconfig\b.*\.json$/.test(basename(file)))
      .flatMap((config) => this.outDirsOf(config));
    return files.filter((file) => !outDirs.some((outDir) => isWithin(file, outDir)));
  }

  private outDirsOf(config: string): string[] {
    const { outDirs, include } = this.resolver.tsconfigs.read(config);
    // Output that is written among the sources cannot be told from them by its folder.
    const sources = [config, ...include];
    return outDirs.filter((outDir) => !sources.some((path) => isWithin(path, outDir)));
  }

  private homeOf(file: string): string {
    const folder = this.packages.above(dirname(file))[0]?.folder;
    if (isWithin(file, this.root)) {
      return folder && isWithin(folder, this.root) ? folder : this.root;
    }
    if (folder !== undefined) return folder;
    throw new UsageError(
      `${file} is outside the root, ${this.root}, so its importers cannot be found.\n` +
        "Name its project's folder with modules(…, { root }).",
    );
  }
}

function agreed<Key extends keyof Spec>(
  specs: readonly Spec[],
  key: Key,
  things: string,
): Spec[Key] | undefined {
  const values = new Set(specs.map((spec) => spec[key]).filter((value) => value !== undefined));
  if (values.size > 1) throw new UsageError(`The modules in one list have different ${things}.`);
  return [...values][0];
}
