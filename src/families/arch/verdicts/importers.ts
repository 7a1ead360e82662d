import { dirname, join } from 'node:path';
import {
  didYouMean,
  joinAlternatives,
  show,
  UsageError,
  type Verdict,
} from '../../../core/index.js';
import type { Arrow } from '../graph/types.js';
import { append } from '../maps.js';
import { isWithin } from '../paths.js';
import { arrivalsOf, countRoutes, describeGroups, namesOf } from '../rules/describe.js';
import { memberFinder, membersOf } from '../rules/members.js';
import {
  readImportOptions,
  readRuleOptions,
  type ImportOptions,
  type RuleOptions,
} from '../rules/options.js';
import { findRoutes, type Route } from '../rules/routes.js';
import { Rule } from '../rules/rule.js';
import { nameMatcher, type Target } from '../select/external.js';
import type { FileSet } from '../select/file-set.js';
import { noMatch } from '../select/no-match.js';
import { PathPattern } from '../select/pattern.js';
import { readPatterns } from '../spec.js';
import { packageNameOf } from '../specifier.js';

/** Every file in the project that imports the subject is allowed to. */
export function judgeOnlyImportedBy(
  subject: unknown,
  allowed: unknown,
  options: RuleOptions | undefined,
  isNot: boolean,
): Verdict {
  const settings = readRuleOptions(options, { directly: true });
  const rule = new Rule(subject, settings, { takesExternals: true });
  const { covers } = rule.subject;
  const targets = rule.allowed(allowed);
  const everyFile = possibleImporters(rule);
  for (const member of rule.members) rule.checkVisible(member);
  for (const external of rule.externals) checkKnown(rule, external, everyFile);

  const stranger = targets.find((one) => !one.set && !everyFile.some((file) => holds(one, file)));
  if (stranger) {
    throw new UsageError(`${show(stranger.name)} is not in the project, so it imports nothing.`);
  }
  // A workspace that is named as the subject may import itself.
  const insiders = [...targets, ...rule.externals];
  const isAllowed = (file: string): boolean =>
    covers(file) || insiders.some((target) => holds(target, file));
  const isGoal = (step: Arrow): boolean =>
    (step.kind === 'file' && covers(step.to)) ||
    rule.externals.some(({ matches }) => matches(step));
  const starts = new Set(everyFile.filter((file) => !isAllowed(file)));
  const routes = findRoutes(rule, { starts, isGoal, seeks: 'importers' });

  const groups = [{ title: 'Not allowed', routes }];
  const name = namesOf([...rule.members, ...rule.externals]);
  const list = targets.length > 0 ? namesOf(targets) : 'itself';
  return rule.conclude(isNot, {
    pass: routes.length === 0,
    culprits: () => arrivalsOf(groups),
    explain: () => ({
      expected: `${name} to be imported only by ${list}`,
      expectedNot: `${name} to be imported by more than ${list}`,
      received: routes.length > 0 ? `${countRoutes(groups)} from elsewhere` : 'no other importer',
      details: routes.length > 0 ? describeGroups(rule, groups) : [],
    }),
  });
}

/** From outside each member, only its entries are imported. */
export function judgeOnlyImportedThrough(
  subject: unknown,
  entries: unknown,
  options: ImportOptions | undefined,
  isNot: boolean,
): Verdict {
  const texts = readPatterns(entries, 'The entries');
  if (texts.length === 0) {
    throw new UsageError(
      'The list of entries is empty. To forbid every import, use toOnlyBeImportedBy([]).',
    );
  }
  const rule = new Rule(subject, readImportOptions(options));
  const members = membersOf(rule);
  if (members.every((member) => rule.isHidden(member))) rule.checkVisible(rule.subject);
  const doors = entriesOf(members, texts, rule.project.root);
  const indexOf = memberFinder(rule, members);
  // A file that is excluded from a member still lies inside it.
  const isInside = (file: string, index: number): boolean =>
    indexOf(file) === -1
      ? members[index]?.folders?.some((folder) => isWithin(file, folder)) === true
      : indexOf(file) === index;

  const routes = findRoutes(rule, {
    starts: new Set(possibleImporters(rule)),
    isGoal({ from, kind, to }) {
      const index = kind === 'file' ? indexOf(to) : -1;
      if (index === -1 || isInside(from, index)) return false;
      return !doors[index]?.some((door) => door.covers(to));
    },
    seeks: 'importers',
  });
  const byMember = new Map<number, Route[]>();
  for (const route of routes) append(byMember, indexOf(route.last.to), route);
  const groups = [...byMember].map(([index, routes]) => ({
    title: `Into ${members[index]?.name}`,
    routes,
  }));

  const through = joinAlternatives(texts);
  return rule.conclude(isNot, {
    pass: routes.length === 0,
    culprits: () => arrivalsOf(groups),
    explain: () => ({
      expected: `${namesOf(members)} to be imported only through ${through}`,
      expectedNot: `${namesOf(members)} to be imported through more than ${through}`,
      received:
        routes.length > 0
          ? `${countRoutes(groups)} of something else`
          : 'no other file is imported',
      details: describeGroups(rule, groups),
    }),
  });
}

function possibleImporters(rule: Rule): string[] {
  return rule.project.filesAround(rule.subject.files).filter((file) => !rule.isIgnored(file));
}

function holds(target: Target, file: string): boolean {
  return target.matches({ kind: 'file', to: file, specifier: '' });
}

/** A misspelt package has no importer, so any rule about it would hold. */
function checkKnown({ project }: Rule, target: Target, files: string[]): void {
  if (target.isBuiltin) return;
  const name = target.name.replace(/^npm:/, '');
  const manifests = new Set(
    [join(project.root, '_'), ...files].flatMap((file) => project.packages.above(dirname(file))),
  );
  const known = [...manifests].flatMap((manifest) => [
    ...manifest.declared.keys(),
    manifest.name ?? '',
  ]);
  if (
    known.some(nameMatcher(packageNameOf(name) ?? name)) ||
    project.hasImport(files, target.matches)
  ) {
    return;
  }
  throw new UsageError(
    `No package.json lists ${show(name)}, and no file imports it. ${didYouMean(name, known) ?? ''}`.trim() +
      `\nTo keep it out, write expect('.').not.toDependOn(${show(`npm:${name}`)}).`,
  );
}

/** The entries of each member. One member may lack an entry, but one that all lack is a mistake. */
function entriesOf(members: FileSet[], texts: string[], root: string): PathPattern[][] {
  const doors = members.map(({ name, folders }) => {
    if (!folders) {
      throw new UsageError(
        `${name} is not a folder, so it has no entries.\n` +
          'Pass a folder, a list of them, or a glob that matches folders, such as "src/features/*".',
      );
    }
    return folders.flatMap((folder) => texts.map((text) => new PathPattern(text, folder)));
  });
  for (const text of texts) {
    const tried = doors.flat().filter((door) => door.text === text);
    const isFound = tried.some((door) =>
      door.find(true).some(({ real }) => isWithin(real, door.root)),
    );
    if (!isFound) {
      const where = `An entry is a path from each member's folder, such as "index.ts".`;
      throw noMatch(tried[0] ?? new PathPattern(text, root), where);
    }
  }
  return doors;
}
