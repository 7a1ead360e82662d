import { joinAlternatives, listing, type Explanation, type Verdict } from '../../../core/index.js';
import { isRouteTypes } from '../graph/frameworks.js';
import type { Arrow } from '../graph/types.js';
import { arrivalsOf, countRoutes, describeGroups, manner, namesOf } from '../rules/describe.js';
import { readRuleOptions, type RuleOptions } from '../rules/options.js';
import { findRoutes, routesWithExcused, type Search } from '../rules/routes.js';
import { Rule } from '../rules/rule.js';
import { isSourceFile, isStyleSheet } from '../scan/kinds.js';
import type { Target } from '../select/external.js';

/** Every target is reached; with `isNot`, none is. */
export function judgeDependsOn(
  subject: unknown,
  targets: unknown,
  options: RuleOptions | undefined,
  isNot: boolean,
): Verdict {
  const rule = new Rule(subject, readRuleOptions(options, { directly: false })).checkReadable();
  const sought = rule.sought(targets);
  const results = sought.map((target) => ({
    target,
    title: `${rule.subject.name} → ${target.name}`,
    routes: findRoutes(rule, { ...searchFor(rule, target), seeks: seeksOf(rule, target) }),
  }));
  const reached = results.filter(({ routes }) => routes.length > 0);
  const missed = results.filter(({ routes }) => routes.length === 0).map(({ target }) => target);

  const explainReached = (): Explanation => {
    const names = joinAlternatives(sought.map(({ name }) => name));
    return {
      expectedNot: `${rule.subject.name} not to depend${manner(rule)} on ${names}`,
      received: `it does, through ${countRoutes(reached)}`,
      details: describeGroups(rule, reached),
    };
  };
  const pass = isNot ? reached.length > 0 : missed.length === 0;
  return rule.conclude(isNot, {
    pass,
    restsOnAbsence: !pass,
    culprits: () => (isNot ? arrivalsOf(reached) : []),
    explain: () => (isNot ? explainReached() : explainMissed(rule, sought, missed)),
  });
}

/** Every import that leaves the subject is allowed. */
export function judgeOnlyDependsOn(
  subject: unknown,
  allowed: unknown,
  options: RuleOptions | undefined,
  isNot: boolean,
): Verdict {
  const rule = new Rule(subject, readRuleOptions(options, { directly: true })).checkReadable();
  const { name, files } = rule.subject;
  const targets = rule.allowed(allowed);
  const isForbidden = (step: Arrow): boolean =>
    !isOwn(rule, step) && !targets.some(({ matches }) => matches(step));
  const routes = findRoutes(rule, {
    starts: files,
    isGoal: isForbidden,
    seeks: 'strays',
  });

  const groups = [{ title: 'Not allowed', routes }];
  const list = targets.length > 0 ? namesOf(targets) : 'itself';
  const hasBuiltin = routes.some(({ last }) => last.kind === 'builtin');
  return rule.conclude(isNot, {
    pass: routes.length === 0,
    culprits: () => arrivalsOf(groups),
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

/** A route's generated types belong to the route, and a file that is yet to come to its folder. */
function isOwn({ subject }: Rule, { kind, to, specifier, places = [], isMissing }: Arrow): boolean {
  if (subject.files.has(to)) return true;
  if (kind !== 'file') return false;
  if (isRouteTypes(specifier)) return subject.covers(places[0] ?? to);
  return isMissing === true && subject.covers(to);
}

/** Only a style sheet can be reached through another, and only madge reads those. */
function seeksOf({ project }: Rule, { set }: Target): Search['seeks'] {
  const files = project.snapshot ? [] : [...(set?.files ?? [])];
  return files.some(isStyleSheet) && !files.some(isSourceFile) ? 'styles' : undefined;
}

/** Where one folder lies inside the other, the imports within the inner one are its own affair. */
function searchFor({ subject }: Rule, { set, matches }: Target): Search {
  if (set?.isFolder) {
    const outside = [...subject.files].filter((file) => !set.covers(file));
    if (outside.length > 0) return { starts: new Set(outside), isGoal: matches };
    if ([...set.files].some((file) => !subject.covers(file))) {
      return { starts: subject.files, isGoal: (step) => matches(step) && !subject.covers(step.to) };
    }
  }
  return { starts: subject.files, isGoal: matches };
}

function explainMissed(rule: Rule, sought: Target[], missed: Target[]): Explanation {
  const indirect = missed
    .map((target) => ({
      title: `It reaches ${target.name} only through other files`,
      routes: rule.options.directly
        ? routesWithExcused(rule, { ...searchFor(rule, target), directly: false }).slice(0, 1)
        : [],
    }))
    .filter(({ routes }) => routes.length > 0);
  return {
    expected: `${rule.subject.name} to depend${manner(rule)} on ${namesOf(sought)}`,
    received: `no${rule.options.directly ? ' direct' : ''} import leads to ${namesOf(missed)}`,
    details: indirect.length > 0 ? describeGroups(rule, indirect) : [listImports(rule)],
  };
}

function listImports(rule: Rule): string {
  const { name, files } = rule.subject;
  const imported = [...files].flatMap((file) => rule.importsOf(file).map(({ to }) => to));
  const outside = [...new Set(imported)].filter((to) => !files.has(to));
  if (outside.length === 0) return `${name} imports nothing outside itself.`;
  return listing(`${name} imports:`, outside.map((to) => rule.display(to)).sort());
}
