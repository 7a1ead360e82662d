import { show } from '../../../core/index.js';
import { isNullOfSeveral, type SchemaNode } from '../model/index.js';
import { branchName, reportClosest, type Branch } from './closest.js';
import { received } from './findings.js';
import type { Steps, Visit } from './visit.js';

export function* applyAllOf(visit: Visit): Steps {
  for (const node of visit.keywords.allOf ?? []) visit.outcome.merge(yield visit.also(node));
}

export function* applyAnyOf(visit: Visit): Steps {
  const { anyOf = [], oneOf } = visit.keywords;
  if (visit.skipsBranches && !oneOf) return;
  const failed: Branch[] = [];
  for (const [index, node] of anyOf.entries()) {
    const outcome = yield visit.also(node);
    if (!outcome.isValid) {
      failed.push({ index, node, outcome });
      continue;
    }
    visit.outcome.merge(outcome);
    // A further branch matters only for the members that it declares.
    if (!visit.outcome.tracksEvaluated && !visit.outcome.applied) return;
  }
  if (failed.length === anyOf.length) reportClosest(visit, 'anyOf', failed);
}

export function* applyOneOf(visit: Visit): Steps {
  if (visit.skipsBranches) return;
  const branches: Branch[] = [];
  for (const [index, node] of (visit.keywords.oneOf ?? []).entries()) {
    branches.push({ index, node, outcome: yield visit.also(node) });
  }

  const matching = branches.filter(({ outcome }) => outcome.isValid);
  for (const { outcome } of matching) visit.outcome.merge(outcome);
  if (matching.length === 0) reportClosest(visit, 'oneOf', branches);
  if (matching.length > 1 && !isNullOfSeveral(visit.node, visit.value)) {
    visit.outcome.fail(() => {
      const names = matching.map(branchName).join(' and ');
      return `must match exactly one branch of oneOf, but matches ${names}, ${received(visit.value)}`;
    });
  }
}

export function* applyNot(visit: Visit): Steps {
  const node = visit.keywords.not as SchemaNode;
  const { isValid } = yield visit.also(node);
  if (isValid) {
    visit.outcome.fail(() => `must not match ${show(node.raw, 60)}, ${received(visit.value)}`);
  }
}

export function* applyCondition(visit: Visit): Steps {
  const { keywords, outcome } = visit;
  const test = keywords.if as SchemaNode;
  const condition = yield visit.also(test);
  if (condition.isValid) outcome.merge(condition);

  const consequence = condition.isValid ? keywords.then : keywords.else;
  if (!consequence) return;
  const verb = condition.isValid ? 'holds' : 'does not hold';
  outcome.merge(yield visit.also(consequence), () => `as "if" ${verb}: ${show(test.raw, 60)}`);
}
