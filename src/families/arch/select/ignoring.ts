import { dirname, isAbsolute, join } from 'node:path';
import { isUsageError } from '../../../core/index.js';
import { entryOf } from '../graph/entries.js';
import { hasScheme, packageNameOf } from '../specifier.js';
import { expandAlias } from '../graph/tsconfig.js';
import type { Arrow } from '../graph/types.js';
import type { Project } from '../project.js';
import { nameMatcher, type Target } from './external.js';
import { importsOfPath } from './imports-of-path.js';
import { isGlob, PathPattern } from './pattern.js';
import { Targets } from './targets.js';

/** One item of "ignoring". It means the same before and after what it names is generated. */
interface Entry {
  coversFile: (file: string) => boolean;
  /** By where the import leads. */
  coversTarget: (found: Arrow) => boolean;
  /** By how it is written. */
  coversSpecifier: (found: Arrow) => boolean;
}

/** The files, packages and unresolved imports that are taken out of a search. */
export class Ignoring {
  private readonly entries: Entry[];
  /** Where the subject's aliases and packages are looked up. */
  private readonly folders: string[];

  constructor(
    patterns: readonly string[],
    private readonly project: Project,
    private readonly subject: readonly string[],
  ) {
    const targets = new Targets(project, subject);
    this.folders = [...new Set([...subject.map((file) => dirname(file)), project.root])];
    this.entries = patterns.map((text) => this.read(text, targets));
  }

  get isEmpty(): boolean {
    return this.entries.length === 0;
  }

  coversFile(file: string): boolean {
    return this.entries.some((entry) => entry.coversFile(file));
  }

  /** Whether a package, a built-in or an unresolved specifier is ignored whole. */
  coversName(name: string, kind: Arrow['kind']): boolean {
    return this.coversImport({ kind, to: name, specifier: name });
  }

  /** Whether all the sources of the workspace of that name are ignored. */
  coversWorkspace(name: string): boolean {
    const { packages, resolver } = this.project;
    const folder = this.isEmpty ? undefined : packages.local(name, this.folders[0] as string);
    const sources = folder ? resolver.missing.sourcesIn(folder) : [];
    return sources.length > 0 && sources.every(({ to }) => this.coversFile(to));
  }

  coversImport(found: Arrow): boolean {
    return this.entries.some((entry) => entry.coversTarget(found) || entry.coversSpecifier(found));
  }

  /** By where it leads, and not only by how it is written. */
  coversTarget(found: Arrow): boolean {
    return this.entries.some((entry) => entry.coversTarget(found));
  }

  private read(text: string, targets: Targets): Entry {
    const { project, subject } = this;
    try {
      return this.toEntry(text, targets.read(text));
    } catch (error) {
      if (!isUsageError(error) || 'isAmbiguous' in error) throw error;
      // It names nothing that exists, so there must be an import that it names.
      const entry = this.toEntry(text);
      const isNeeded =
        project.snapshot?.skipped.some(nameMatcher(text)) ||
        project.hasImport(
          subject,
          (found) => entry.coversTarget(found) || entry.coversSpecifier(found),
        );
      if (isNeeded) return entry;
      throw error;
    }
  }

  private toEntry(text: string, target?: Target): Entry {
    const { root, packages } = this.project;
    const name = packageNameOf(text);
    // `made/*` looks like a package, but may be a folder or an alias that is not generated yet.
    const isPackage =
      hasScheme(text) ||
      target?.isBuiltin === true ||
      (target !== undefined &&
        !target.set &&
        this.folders.some((one) => name && packages.declaring(name, one)));
    const isThere = target?.set !== undefined;

    const texts = isPackage ? [] : [text, ...(isThere ? [] : this.expand(text))];
    const patterns = texts.map((one) => new PathPattern(one, root));
    const matchers = patterns.map((pattern) => importsOfPath(pattern, isThere));
    const fits = nameMatcher(text.replace(/^npm:/, ''));
    const isSpecifier = !isPackage && !isThere && !(isGlob(text) && text.startsWith('*'));
    return {
      coversFile: (file) => target?.set?.covers(file) ?? patterns.some((one) => one.covers(file)),
      coversTarget: (found) => target?.matches(found) || matchers.some((matches) => matches(found)),
      coversSpecifier: ({ kind, specifier, isMissing }) =>
        (kind === 'unresolved' || isMissing || isSpecifier) && fits(specifier),
    };
  }

  /** The paths that an alias or a name of `imports` stands for. */
  private expand(specifier: string): string[] {
    const { resolver, packages } = this.project;
    const places = this.folders.flatMap((folder) => {
      const lookup = resolver.lookupOf(join(folder, 'index.ts'), { specifier, loader: 'import' });
      const own = specifier.startsWith('#') ? entryOf(packages, lookup)?.places : [];
      return [...expandAlias(specifier, lookup.config), ...(own ?? [])];
    });
    return [...new Set(places)].filter((place) => isAbsolute(place));
  }
}
