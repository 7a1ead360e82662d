import { show, UsageError, type Verdict } from '../../../core/index.js';
import type { Import } from '../graph/types.js';
import { countRoutes, describeGroups, namesOf } from '../rules/describe.js';
import { readRuleOptions, type RuleOptions } from '../rules/options.js';
import { findRoutes } from '../rules/routes.js';
import { Rule } from '../rules/rule.js';
import type { Target } from '../select/external.js';
import { listImports } from './depend-on.js';

/** Every import that leaves the subject is allowed. */
export function judgeOnlyDependsOn(
  subject: unknown,
  allowed: unknown,
  options: RuleOptions | undefined,
): Verdict {
  const rule = new Rule(subject, readRuleOptions(options, { directly: true })).checkReadable();
  const { name, files } = rule.subject;
  const targets = rule.allowed(allowed);
  const isForbidden = (step: Import): boolean =>
    !files.has(step.to) && !targets.some(({ matches }) => matches(step));
  const routes = findRoutes(rule, { starts: files, isGoal: isForbidden });

  const groups = [{ title: 'Not allowed', routes }];
  const list = targets.length > 0 ? namesOf(targets) : 'itself';
  const hasBuiltin = routes.some(({ last }) => last.kind === 'builtin');
  return rule.conclude({
    pass: routes.length === 0,
    explain: () => ({
      expected: `${name} to depend only on ${list}`,
      expectedNot: `${name} to depend on more than ${list}`,
      received: routes.length > 0 ? `${countRoutes(groups)} leading elsewhere` : 'nothing else',
      details: [
        ...(routes.length > 0 ? describeGroups(rule, groups) : [listImports(rule)]),
        hasBuiltin && '"stdlib" allows all of Node\'s built-in modules.',
      ],
    }),
  });
}

/** Every file in the project that imports the subject is allowed to. */
export function judgeOnlyImportedBy(
  subject: unknown,
  allowed: unknown,
  options: RuleOptions | undefined,
): Verdict {
  const rule = new Rule(subject, readRuleOptions(options, { directly: true }));
  const { name, files, covers } = rule.subject;
  const targets = rule.allowed(allowed);
  const everyFile = rule.project.filesAround(files).filter((file) => !rule.isIgnored(file));
  for (const file of everyFile) rule.importsOf(file);

  const stranger = targets.find((one) => !one.set && !everyFile.some((file) => holds(one, file)));
  if (stranger) {
    throw new UsageError(`${show(stranger.name)} is not in the project, so it imports nothing.`);
  }
  const isAllowed = (file: string): boolean =>
    covers(file) || targets.some((target) => holds(target, file));
  const starts = new Set(everyFile.filter((file) => !isAllowed(file)));
  const routes = findRoutes(rule, { starts, isGoal: ({ to }) => covers(to) });

  const groups = [{ title: 'Not allowed', routes }];
  const list = targets.length > 0 ? namesOf(targets) : 'itself';
  return rule.conclude({
    pass: routes.length === 0,
    explain: () => ({
      expected: `${name} to be imported only by ${list}`,
      expectedNot: `${name} to be imported by more than ${list}`,
      received: routes.length > 0 ? `${countRoutes(groups)} from elsewhere` : 'no other importer',
      details: routes.length > 0 ? describeGroups(rule, groups) : [],
    }),
  });
}

function holds(target: Target, file: string): boolean {
  return target.matches({ kind: 'file', to: file, specifier: '' });
}
