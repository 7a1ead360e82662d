import type { Keywords, SchemaNode } from '../compile/node.js';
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
