import { show, UsageError } from '../../../core/index.js';
import { displayPath, kindOf, realPath } from '../paths.js';
import type { Spec } from '../spec.js';
import { packageNameOf } from '../specifier.js';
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
  /** The folders that it consists of, unless it has files by name or by a glob. */
  folders?: string[];
  /** It was named by a glob with `**`. */
  isDeep?: boolean;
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
  const isFolder = pattern.rest === '' && kindOf(pattern.base) === 'folder';
  const isWhole = isFolder || /^\*\*(?:\/\*)?$/.test(pattern.rest);
  return {
    name: displayPath(pattern.text, pattern.root),
    files: new Set(names.keys()),
    covers: (file) => names.has(file) || pattern.covers(file),
    isFolder,
    folders: isWhole ? [pattern.base] : undefined,
    isDeep: pattern.rest.includes('**'),
    folderOf: pattern.rest === '' ? undefined : (file) => pattern.matchedFolder(names.get(file)),
  };
}

function selectPattern(text: string, root: string, withTests: boolean, hint?: string): FileSet {
  const pattern = new PathPattern(text, root);
  const found = pattern.find(withTests);
  if (found.length === 0) throw noMatch(pattern, hint);
  return fileSetOf(pattern, found);
}

/** One set for each pattern of a `modules()` call. */
export function selectEach(spec: Spec, mayBePackage = false): FileSet[] {
  const root = realRoot(spec.root);
  const excluded = union(spec.exclude.map((text) => selectPattern(text, root, true)));
  return spec.patterns.map((text) => {
    const isName = mayBePackage && packageNameOf(text) === text;
    const hint = isName ? `If it is a package, write ${show(`npm:${text}`)}.` : undefined;
    const whole = selectPattern(text, root, spec.tests, hint);
    const rest = without(whole, excluded.covers);
    const isCut = rest.files.size < whole.files.size;
    return isCut ? { ...rest, name: `${whole.name} (without ${excluded.name})` } : rest;
  });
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
    folders: sets.every(({ folders }) => folders)
      ? sets.flatMap(({ folders = [] }) => folders)
      : undefined,
  };
}
