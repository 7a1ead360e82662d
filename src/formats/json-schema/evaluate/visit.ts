import type { Keywords, SchemaNode } from '../model/index.js';
import { Outcome } from './outcome.js';
import type { Scope } from './scope.js';

/**
 * The work of a keyword that has subschemas. It yields a visit to be sent its outcome: in place of
 * recursion, which deep data would take past the end of the stack.
 */
export type Steps = Generator<Visit, void, Outcome>;

/** One schema being applied to one value. */
export class Visit<Value = unknown> {
  readonly keywords: Keywords;
  readonly scope: Scope;
  readonly outcome: Outcome;
  /** It is the first on this value to apply its schema's discriminator. */
  isPicker = false;
  /** A discriminator has taken the place of its `oneOf` or `anyOf`. */
  skipsBranches = false;
  /** Its outcome was changed by the visits that led here, and so holds nowhere else. */
  dependsOnOuter = false;

  constructor(
    readonly node: SchemaNode,
    readonly value: Value,
    outerScope: Scope,
    /** The visit that led here, if it was to the same value. */
    readonly outer?: Visit,
  ) {
    this.keywords = node.keywords;
    this.scope = outerScope.enter(node.resource);
    const { unevaluatedItems, unevaluatedProperties } = node.keywords;
    const tracks = unevaluatedItems ?? unevaluatedProperties ?? outer?.outcome.tracksEvaluated;
    this.outcome = new Outcome(Boolean(tracks));
    if (outerScope.run.api?.tracksApplied) this.outcome.applied = { node, value, parts: [] };
  }

  /** This visit and those that led to it on the same value, innermost first. */
  chain(): Visit[] {
    const visits: Visit[] = [this];
    for (let step = this.outer; step; step = step.outer) visits.push(step);
    return visits;
  }

  dependOn(outer: Visit): void {
    const chain = this.chain();
    for (const step of chain.slice(0, chain.indexOf(outer))) step.dependsOnOuter = true;
  }

  /** Another schema for the same value. */
  also(node: SchemaNode): Visit {
    return new Visit(node, this.value, this.scope, this);
  }

  /** A schema for a part of the value. */
  into(node: SchemaNode, part: unknown): Visit {
    return new Visit(node, part, this.scope);
  }
}
