import { isUsageError } from '../../../core/index.js';
import type { Arrow } from '../graph/types.js';
import type { Project } from '../project.js';
import { nameMatcher, type Target } from './external.js';
import { PathPattern } from './pattern.js';
import { Targets } from './targets.js';

const EXTENSION = /\.[cm]?[jt]sx?$/;

/** The files, packages and unresolved imports that are taken out of a search. */
export class Ignoring {
  private readonly targets: Target[];

  constructor(patterns: readonly string[], project: Project, subject: readonly string[]) {
    const targets = new Targets(project, subject);
    this.targets = patterns.flatMap((text) => {
      const unresolved = unresolvedTarget(text, project.root);
      try {
        return [targets.read(text), unresolved];
      } catch (error) {
        // What an unresolved import points at does not exist, so it is the import that must.
        const isNeeded = (): boolean =>
          project.snapshot?.skipped.some(nameMatcher(text)) ||
          project.hasImport(subject, unresolved.matches);
        if (isUsageError(error) && isNeeded()) return [unresolved];
        throw error;
      }
    });
  }

  coversFile(file: string): boolean {
    return this.targets.some(({ set }) => set?.covers(file));
  }

  /** Whether a package, a built-in or an unresolved specifier is ignored whole. */
  coversName(name: string, kind: Arrow['kind']): boolean {
    return this.coversImport({ kind, to: name, specifier: name });
  }

  coversImport(found: Arrow): boolean {
    return this.targets.some((target) => target.matches(found));
  }
}

/** Matches by the specifier as it is written, or by the path that it points at. */
function unresolvedTarget(text: string, root: string): Target {
  const fitsSpecifier = nameMatcher(text.replace(/^npm:/, ''));
  const path = new PathPattern(text, root);
  const stem = new PathPattern(text.replace(EXTENSION, ''), root);
  return {
    name: text,
    matches: ({ kind, to, specifier }) =>
      kind === 'unresolved' &&
      (fitsSpecifier(specifier) || path.covers(to) || stem.covers(to.replace(EXTENSION, ''))),
  };
}
