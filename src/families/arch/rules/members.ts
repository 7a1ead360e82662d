import { plural, UsageError } from '../../../core/index.js';
import { append, remember } from '../maps.js';
import { isWithin } from '../paths.js';
import { isSourceFile } from '../scan/kinds.js';
import type { FileSet } from '../select/file-set.js';
import { namesOf } from './describe.js';
import { nothingLeft, type Rule } from './rule.js';

/** The items of a list, and the folders that a glob matches. */
export function membersOf(rule: Rule): FileSet[] {
  return rule.members.flatMap((set) => partsOf(rule, set));
}

/** `purpose` ends the sentence "It takes two to …". */
export function twoOrMoreMembers(rule: Rule, purpose: string): FileSet[] {
  const members = membersOf(rule);
  if (members.length < 2) {
    const names = members.length > 0 ? `: ${namesOf(members)}` : '';
    throw new UsageError(
      `The subject has ${plural(members.length, 'member')}${names}. It takes two to ${purpose}.\n` +
        'Pass a list, or a glob that matches folders, such as "src/features/*".',
    );
  }
  // Within one workspace, members import each other by path, whatever is ignored by name.
  const owners = new Set(
    [...rule.subject.files].map((file) => rule.project.packages.ownerOf(file)),
  );
  const hidden = owners.size > 1 ? members.filter((member) => rule.isHidden(member)) : [];
  if (members.length - hidden.length < 2) throw nothingLeft(namesOf(hidden));
  return members;
}

/** The members that a glob stands for: the folders that it matches, or else the files. */
function partsOf(rule: Rule, set: FileSet): FileSet[] {
  const isAlone = rule.members.length === 1;
  if (!set.folderOf || (!isAlone && set.isDeep)) return [set];

  const byFolder = new Map<string | undefined, string[]>();
  for (const file of set.files) append(byFolder, set.folderOf(file), file);
  const partOf = (path: string, files: string[]): FileSet => ({
    name: rule.display(path),
    files: new Set(files),
    covers: (file) => isWithin(file, path) && set.covers(file),
  });
  const folders = [...byFolder].flatMap(([path, files]) =>
    path ? [{ ...partOf(path, files), folders: [path] }] : [],
  );
  const loose = byFolder.get(undefined) ?? [];

  if (!isAlone) {
    const rest = { name: set.name, files: new Set(loose), covers: () => false };
    return loose.length > 0 ? [...folders, rest] : folders;
  }
  // A file beside the folders, such as an index, may well import them all.
  return folders.length > 0 ? folders : loose.filter(isSourceFile).map((x) => partOf(x, [x]));
}

/** Tells which member a file belongs to, by its index, or else -1. Members may not overlap. */
export function memberFinder(rule: Rule, members: readonly FileSet[]): (file: string) => number {
  const owners = new Map<string, number>();
  for (const [index, { name, files }] of members.entries()) {
    for (const file of files) {
      const other = members[owners.get(file) ?? -1];
      if (other) {
        throw new UsageError(
          `${rule.display(file)} is in both ${other.name} and ${name}.\n` +
            'Take it out of one with modules(…, { exclude }).',
        );
      }
      owners.set(file, index);
    }
  }
  return (file) => remember(owners, file, () => members.findIndex(({ covers }) => covers(file)));
}
