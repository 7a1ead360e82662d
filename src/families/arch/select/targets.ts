import { dirname, isAbsolute, join } from 'node:path';
import { show, UsageError } from '../../../core/index.js';
import { installedPackageAt } from '../graph/packages.js';
import { hasScheme, packageNameOf } from '../specifier.js';
import { expandAlias } from '../graph/tsconfig.js';
import { displayPath, isWithin } from '../paths.js';
import type { Project } from '../project.js';
import { builtinTarget, nameMatcher, packageTarget, type Target } from './external.js';
import { fileSetOf, type FileSet } from './file-set.js';
import { isSlipFor, noMatch, pathsEndingLike, projectPaths, suggest } from './no-match.js';
import { PathPattern } from './pattern.js';

const SCOPE = /^@[a-z\d][\w.-]*(?:\/|$)/i;
const NO_PACKAGE_ENDING = /\.(?:[cm]?ts|[cm]js|[jt]sx|json|vue|svelte|astro|mdx)$/;

export function fileTarget(set: FileSet): Target {
  return { name: set.name, set, matches: ({ kind, to }) => kind === 'file' && set.covers(to) };
}

/**
 * Works out what a name stands for. Banning a package that nobody imports has to pass, and a
 * misspelt folder has to throw, so a name is a package only when nothing suggests a folder.
 */
export class Targets {
  /** Where the subject's packages are looked up. */
  private readonly homes: string[];
  private readonly declared: string[];

  constructor(
    private readonly project: Project,
    private readonly subject: readonly string[],
  ) {
    const files = [join(project.root, 'index.ts'), ...subject];
    const manifests = [...new Set(files.flatMap((file) => project.packages.above(dirname(file))))];
    this.homes = [project.root, ...manifests.map(({ folder }) => folder)];
    this.declared = [...new Set(manifests.flatMap(({ declared }) => [...declared.keys()]))];
  }

  read(text: string): Target {
    if (text === 'stdlib' || hasScheme(text)) {
      return builtinTarget(text) ?? this.package(text.replace(/^npm:/, ''));
    }
    const pattern = new PathPattern(text, this.project.root);
    const isScope = SCOPE.test(text) && pattern.base === pattern.root;
    const found = isScope ? [] : pattern.find(true);
    if (found.length === 0) return this.readMissingPath(pattern);

    const installed = installedPackageAt(pattern.base);
    if (installed && !this.subject.some((file) => isWithin(file, installed.folder))) {
      throw new UsageError(`${show(text)} is in a package. Name that: ${show(installed.name)}.`);
    }
    if (
      this.declared.includes(text) &&
      this.project.packages.local(text, pattern.root) !== pattern.base
    ) {
      throw ambiguous(text, `./${text}`, `npm:${text}`);
    }
    return fileTarget(fileSetOf(pattern, found));
  }

  private readMissingPath(pattern: PathPattern): Target {
    const { text, root } = pattern;
    if (text.startsWith('.') || isAbsolute(text)) throw noMatch(pattern);

    const builtin = builtinTarget(text);
    if (builtin) {
      const folder = projectPaths(root).find((path) => path.endsWith(`/${text}`));
      if (folder) throw ambiguous(text, folder, builtin.name);
      return builtin;
    }

    const target = this.package(text);
    const slip = this.isDeclared(pattern) ? undefined : this.likelySlipIn(pattern);
    if (slip && !this.project.hasImport(this.subject, target.matches)) throw slip;
    return target;
  }

  private package(name: string): Target {
    if (name === '') throw new UsageError('"npm:" must be followed by the name of a package.');
    return packageTarget(name, this.project.packages, this.subject);
  }

  /** Beside a folder `graphql`, `graphql/shema` is not taken for a part of that package. */
  private isDeclared({ text, base, root }: PathPattern): boolean {
    return base === root && this.declared.some(nameMatcher(packageNameOf(text) ?? text));
  }

  /** Why a name that is neither a path nor a declared package looks like a mistake. */
  private likelySlipIn(pattern: PathPattern): UsageError | undefined {
    const { text, base, root } = pattern;
    const name = packageNameOf(text);
    const isInstalled = this.homes.some((home) => name && this.project.packages.locate(name, home));

    const { resolver } = this.project;
    const from = this.subject[0] ?? join(root, 'index.ts');
    const lookup = resolver.lookupOf(from, { specifier: text, loader: 'import' });
    if (!name && base === root && resolver.missing.isVirtual(lookup)) return undefined;
    const aliased = expandAlias(text, lookup.config).map((path) => displayPath(path, root));
    if (aliased.length > 0 && !isInstalled) {
      return new UsageError(`${show(text)} is an alias, but rules name paths. ${suggest(aliased)}`);
    }
    if (base !== root || !(name || SCOPE.test(text))) return noMatch(pattern);

    const wayOut = `If it is a package, write ${show(`npm:${text}`)}.`;
    const looksLikePath = !isInstalled && (text.includes('/') || NO_PACKAGE_ENDING.test(text));
    if (!SCOPE.test(text) && (looksLikePath || pathsEndingLike(text, root).length > 0)) {
      return noMatch(pattern, wayOut);
    }
    const known = [...new Set([...this.declared, ...this.workspaceNames()])];
    if (isInstalled || known.includes(text)) return undefined;
    const meant = known.filter((other) => isSlipFor(text, other));
    if (meant.length === 0) return undefined;
    return new UsageError(
      `${show(text)} is neither a path nor a known package. ${suggest(meant)}\n${wayOut}`,
    );
  }

  private workspaceNames(): string[] {
    const { root, packages } = this.project;
    return projectPaths(root)
      .filter((path) => path.endsWith('/package.json'))
      .flatMap((path) => packages.at(dirname(join(root, path)))?.name ?? []);
  }
}

/** A name that stands for two things, as opposed to one that stands for none. */
function ambiguous(text: string, path: string, external: string): UsageError {
  const message = `${show(text)} has two meanings. Write ${show(path)} or ${show(external)}.`;
  return Object.assign(new UsageError(message), { isAmbiguous: true });
}
