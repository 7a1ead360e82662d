import { plural, UsageError, type Verdict } from '../../../core/index.js';
import { isWithin } from '../paths.js';
import { findCrossings } from '../rules/crossings.js';
import { countRoutes, describeGroups, namesOf } from '../rules/describe.js';
import { readRuleOptions, type RuleOptions } from '../rules/options.js';
import { append } from '../rules/routes.js';
import { Rule } from '../rules/rule.js';
import { isSourceFile } from '../scan/file.js';
import type { FileSet } from '../select/file-set.js';

/** In a list that goes from low to high, no layer reaches a higher one. */
export function judgeLayered(subject: unknown, options: RuleOptions | undefined): Verdict {
  const rule = new Rule(subject, readRuleOptions(options, { directly: false })).checkReadable();
  const layers = rule.members;
  if (layers.length < 2) {
    throw new UsageError(
      'The subject must be a list of two or more layers, lowest first: ["src/domain", "src/http"].',
    );
  }
  const groups = findCrossings(rule, layers, (from, to) => from < to);
  const order = layers.map(({ name }) => name).join(' < ');

  return rule.conclude({
    pass: groups.length === 0,
    explain: () => ({
      expected: `no layer to reach a higher one: ${order}`,
      expectedNot: `some layer to reach a higher one: ${order}`,
      received: groups.length > 0 ? `${countRoutes(groups)} leading upwards` : 'none does',
      details: describeGroups(rule, groups),
    }),
  });
}

/** No member reaches another. */
export function judgeIsolated(subject: unknown, options: RuleOptions | undefined): Verdict {
  const rule = new Rule(subject, readRuleOptions(options, { directly: false })).checkReadable();
  const members = rule.members.flatMap((set) => partsOf(rule, set));
  if (members.length < 2) {
    const names = members.length > 0 ? `: ${namesOf(members)}` : '';
    throw new UsageError(
      `The subject has ${plural(members.length, 'member')}${names}. It takes two to be isolated.\n` +
        'Pass a list, or a glob that matches folders, such as "src/features/*".',
    );
  }
  const groups = findCrossings(rule, members, (from, to) => from !== to);

  return rule.conclude({
    pass: groups.length === 0,
    explain: () => ({
      expected: `none of these to reach another: ${namesOf(members)}`,
      expectedNot: `one of these to reach another: ${namesOf(members)}`,
      received: groups.length > 0 ? `${countRoutes(groups)} leading across` : 'none does',
      details: describeGroups(rule, groups),
    }),
  });
}

/** The members that a glob stands for: the folders that it matches, or else the files. */
function partsOf(rule: Rule, set: FileSet): FileSet[] {
  const isAlone = rule.members.length === 1;
  if (!set.folderOf || (!isAlone && set.name.includes('**'))) return [set];

  const byFolder = new Map<string | undefined, string[]>();
  for (const file of set.files) append(byFolder, set.folderOf(file), file);
  const partOf = (path: string, files: string[]): FileSet => ({
    name: rule.display(path),
    files: new Set(files),
    covers: (file) => isWithin(file, path) && set.covers(file),
  });
  const folders = [...byFolder].flatMap(([path, files]) => (path ? [partOf(path, files)] : []));
  const loose = byFolder.get(undefined) ?? [];

  if (!isAlone) {
    const rest = { name: set.name, files: new Set(loose), covers: () => false };
    return loose.length > 0 ? [...folders, rest] : folders;
  }
  // A file beside the folders, such as an index, may well import them all.
  return folders.length > 0 ? folders : loose.filter(isSourceFile).map((x) => partOf(x, [x]));
}
