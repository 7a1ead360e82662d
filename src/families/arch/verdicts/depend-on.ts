import { joinAlternatives, listing, type Explanation, type Verdict } from '../../../core/index.js';
import { countRoutes, describeGroups, manner, namesOf } from '../rules/describe.js';
import { readRuleOptions, type RuleOptions } from '../rules/options.js';
import { findRoutes, type Search } from '../rules/routes.js';
import { Rule } from '../rules/rule.js';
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
    routes: findRoutes(rule, searchFor(rule, target)),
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
  return rule.conclude({
    pass: isNot ? reached.length > 0 : missed.length === 0,
    explain: () => (isNot ? explainReached() : explainMissed(rule, sought, missed)),
  });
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
      routes: findRoutes(rule, { ...searchFor(rule, target), directly: false }).slice(0, 1),
    }))
    .filter(({ routes }) => routes.length > 0);
  return {
    expected: `${rule.subject.name} to depend${manner(rule)} on ${namesOf(sought)}`,
    received: `no${rule.options.directly ? ' direct' : ''} import leads to ${namesOf(missed)}`,
    details: indirect.length > 0 ? describeGroups(rule, indirect) : [listImports(rule)],
  };
}

export function listImports(rule: Rule): string {
  const { name, files } = rule.subject;
  const imported = [...files].flatMap((file) => rule.importsOf(file).map(({ to }) => to));
  const outside = [...new Set(imported)].filter((to) => !files.has(to));
  if (outside.length === 0) return `${name} imports nothing outside itself.`;
  return listing(`${name} imports:`, outside.map((to) => rule.display(to)).sort());
}
