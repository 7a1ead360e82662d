import { formatNumber, plural, show } from '../../../core/index.js';
import { identityOf, type SchemaNode } from '../model/index.js';
import { received } from './findings.js';
import type { Steps, Visit } from './visit.js';

type ArrayVisit = Visit<readonly unknown[]>;

export function* applyToArray(visit: ArrayVisit): Steps {
  const { keywords, value, outcome } = visit;
  const { prefixItems = [], items } = keywords;

  for (const [index, item] of value.entries()) {
    const node = prefixItems[index] ?? items;
    if (!node) break;
    const member = yield visit.into(node, item);
    outcome.nest(index, member);
    outcome.likeness += member.likeness;
  }
  outcome.markEvaluated(items ? 'all' : prefixItems.keys());
  if (keywords.uniqueItems) checkUnique(visit);
}

function checkUnique({ value, outcome }: ArrayVisit): void {
  if (value.length < 2) return;
  const firstSeen = new Map<string, number>();
  for (const [index, item] of value.entries()) {
    const identity = identityOf(item);
    const first = firstSeen.get(identity);
    if (first === undefined) firstSeen.set(identity, index);
    else outcome.fail(() => `must be unique, but repeats item ${first}, ${received(item)}`, index);
  }
}

export function* applyContains(visit: ArrayVisit): Steps {
  const { keywords, value, outcome } = visit;
  const { minContains = 1, maxContains = Infinity } = keywords;
  const node = keywords.contains as SchemaNode;

  const matching: number[] = [];
  for (const [index, item] of value.entries()) {
    if ((yield visit.into(node, item)).isValid) matching.push(index);
  }
  // Before 2020-12, `contains` did not count as having looked at an item.
  if (visit.node.resource.dialect.draft === '2020-12') outcome.markEvaluated(matching);

  const count = matching.length;
  if (count >= minContains && count <= maxContains) return;
  outcome.fail(() => {
    const [side, limit] = count < minContains ? ['least', minContains] : ['most', maxContains];
    const wanted = `at ${side} ${plural(Number(limit), 'item')} matching ${show(node.raw, 60)}`;
    return `must contain ${wanted}, but has ${formatNumber(count)}, ${received(value)}`;
  });
}

export function* applyUnevaluatedItems(visit: ArrayVisit): Steps {
  const { keywords, value, outcome } = visit;
  const node = keywords.unevaluatedItems as SchemaNode;
  for (const [index, item] of value.entries()) {
    if (!outcome.hasEvaluated(index)) outcome.nest(index, yield visit.into(node, item));
  }
  outcome.markEvaluated('all');
}
