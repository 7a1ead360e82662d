import { UsageError } from '../../../core/index.js';
import { placeOf } from '../model/index.js';
import type { Steps, Visit } from './visit.js';

/** Cheaper outcomes are worked out again, which keeps the memory for a long list small. */
const VISITS_WORTH_REMEMBERING = 50;

/**
 * Outcomes are remembered because each branch of a recursive union walks the same subtree, which
 * would double the time with every level of the data.
 */
export function* applyReferences(visit: Visit): Steps {
  const { node, scope, value } = visit;
  for (const { target, dynamicAnchor } of node.references) {
    const outermost = dynamicAnchor === undefined ? undefined : scope.anchors.get(dynamicAnchor);
    const next = visit.also(outermost ?? target);

    let outcome = scope.recall(next.node, value);
    if (!outcome || (next.outcome.tracksEvaluated && !outcome.tracksEvaluated)) {
      const visitsBefore = scope.run.visits;
      outcome = yield next;
      if (scope.run.visits - visitsBefore >= VISITS_WORTH_REMEMBERING && !next.dependsOnOuter) {
        scope.remember(next.node, value, outcome);
      }
    }
    visit.outcome.merge(outcome);
  }
}

/** The branch that a discriminator picks may build on the schema that picked it, which is no loop. */
export function refuseLoop(visit: Visit): void {
  let first = visit.outer;
  while (first && !first.isPicker && (first.node !== visit.node || first.scope !== visit.scope)) {
    first = first.outer;
  }
  if (!first || first.isPicker) return;

  const places = [placeOf(visit.node)];
  for (let step = visit; step !== first; step = step.outer as Visit) {
    places.unshift(placeOf((step.outer as Visit).node));
  }
  throw new UsageError(
    `The schema refers to itself without end, and without moving into the data:\n  ${places.join(' → ')}`,
  );
}
