import { show, UsageError } from '../../../core/index.js';
import { displayPath, kindOf, realPath } from '../paths.js';
import type { Spec } from '../spec.js';
import { noMatch } from './no-match.js';
import { PathPattern } from './pattern.js';
import type { Found } from './walk.js';

export interface FileSet {
  name: string;
  /** The files whose imports are its own. */
  files: ReadonlySet<string>;
  /** Whether an import of a file is an import of the set, as that of a test file in it is. */
  covers: (file: string) => boolean;
  /** It was named as one folder, and not by a glob. */
  isFolder?: boolean;
  /** For a glob: the folder that it matched, and that a file of the set lies in. */
  folderOf?: (file: string) => string | undefined;
}

export function realRoot(root: string): string {
  if (kindOf(root) !== 'folder') throw new UsageError(`The root ${show(root)} is not a folder.`);
  return realPath(root);
}

export function fileSetOf(pattern: PathPattern, found: readonly Found[]): FileSet {
  // Links can lead out of the pattern's folder, so its path does not tell all.
  const names = new Map(found.map(({ real, name }) => [real, name]));
  return {
    name: displayPath(pattern.text, pattern.root),
    files: new Set(names.keys()),
    covers: (file) => names.has(file) || pattern.covers(file),
    isFolder: pattern.rest === '' && kindOf(pattern.base) === 'folder',
    folderOf: pattern.rest === '' ? undefined : (file) => pattern.matchedFolder(names.get(file)),
  };
}

function selectPattern(text: string, root: string, withTests: boolean): FileSet {
  const pattern = new PathPattern(text, root);
  const found = pattern.find(withTests);
  if (found.length === 0) throw noMatch(pattern);
  return fileSetOf(pattern, found);
}

/** One set for each pattern of a `modules()` call. */
export function selectEach(spec: Spec): FileSet[] {
  const root = realRoot(spec.root);
  const excluded = union(spec.exclude.map((text) => selectPattern(text, root, true)));
  return spec.patterns.map((text) =>
    without(selectPattern(text, root, spec.tests), excluded.covers),
  );
}

export function without(set: FileSet, isLeftOut: (file: string) => boolean): FileSet {
  return {
    ...set,
    files: new Set([...set.files].filter((file) => !isLeftOut(file))),
    covers: (file) => set.covers(file) && !isLeftOut(file),
  };
}

export function union(sets: readonly FileSet[]): FileSet {
  if (sets.length === 1) return sets[0] as FileSet;
  return {
    name: sets.map(({ name }) => name).join(', '),
    files: new Set(sets.flatMap(({ files }) => [...files])),
    covers: (file) => sets.some((set) => set.covers(file)),
  };
}
