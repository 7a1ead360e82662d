import { UsageError, type Verdict } from '../../../core/index.js';
import { findCrossings } from '../rules/crossings.js';
import { arrivalsOf, countRoutes, describeGroups, namesOf } from '../rules/describe.js';
import { twoOrMoreMembers } from '../rules/members.js';
import { readRuleOptions, type RuleOptions } from '../rules/options.js';
import { Rule } from '../rules/rule.js';

/** In a list that goes from low to high, no layer reaches a higher one. */
export function judgeLayered(
  subject: unknown,
  options: RuleOptions | undefined,
  isNot: boolean,
): Verdict {
  const rule = new Rule(subject, readRuleOptions(options, { directly: false })).checkReadable();
  const [lowest, ...higher] = rule.members;
  if (!lowest || higher.length === 0) {
    throw new UsageError(
      'The subject must be a list of two or more layers, lowest first: ["src/domain", "src/http"].',
    );
  }
  for (const layer of higher) rule.checkVisible(layer, lowest.files);
  const groups = findCrossings(rule, rule.members, (from, to) => from < to);
  const order = rule.members.map(({ name }) => name).join(' < ');

  return rule.conclude(isNot, {
    pass: groups.length === 0,
    culprits: () => arrivalsOf(groups),
    explain: () => ({
      expected: `no layer to reach a higher one: ${order}`,
      expectedNot: `some layer to reach a higher one: ${order}`,
      received: groups.length > 0 ? `${countRoutes(groups)} leading upwards` : 'none does',
      details: describeGroups(rule, groups),
    }),
  });
}

/** No member reaches another. */
export function judgeIsolated(
  subject: unknown,
  options: RuleOptions | undefined,
  isNot: boolean,
): Verdict {
  const rule = new Rule(subject, readRuleOptions(options, { directly: false })).checkReadable();
  const members = twoOrMoreMembers(rule, 'be isolated');
  const groups = findCrossings(rule, members, (from, to) => from !== to);

  return rule.conclude(isNot, {
    pass: groups.length === 0,
    culprits: () => arrivalsOf(groups),
    explain: () => ({
      expected: `none of these to reach another: ${namesOf(members)}`,
      expectedNot: `one of these to reach another: ${namesOf(members)}`,
      received: groups.length > 0 ? `${countRoutes(groups)} leading across` : 'none does',
      details: describeGroups(rule, groups),
    }),
  });
}
