import type { Resource, SchemaNode } from '../model/index.js';
import type { Outcome } from './outcome.js';

/** What makes `discriminator`, `readOnly` and `writeOnly` count, for a request or a response. */
export interface ApiRules {
  direction: 'request' | 'response';
  /** Keep in each outcome which schemas were applied to which values. */
  tracksApplied: boolean;
  /** The schema that a reference in `from` leads to. Throws if there is none. */
  resolve(reference: string, from: SchemaNode): SchemaNode;
  /** The reference to the component of that name, if there is one. */
  component(name: string): string | undefined;
}

/** What all the visits of one evaluation share. */
export interface Run {
  formats: boolean;
  visits: number;
  api?: ApiRules;
}

/** The dynamic anchors that are in force. With the schema and the value, they fix an outcome. */
export class Scope {
  private readonly inner = new Map<Resource, Scope>();
  private readonly outcomes = new Map<SchemaNode, Map<unknown, Outcome>>();

  constructor(
    readonly run: Run,
    readonly anchors: ReadonlyMap<string, SchemaNode> = new Map(),
  ) {}

  enter(resource: Resource): Scope {
    if (resource.dynamicAnchors.size === 0) return this;
    let scope = this.inner.get(resource);
    if (!scope) {
      // The outermost anchor of each name wins.
      const anchors = new Map([...resource.dynamicAnchors, ...this.anchors]);
      scope = anchors.size === this.anchors.size ? this : new Scope(this.run, anchors);
      this.inner.set(resource, scope);
    }
    return scope;
  }

  recall(node: SchemaNode, value: unknown): Outcome | undefined {
    return this.outcomes.get(node)?.get(value);
  }

  remember(node: SchemaNode, value: unknown, outcome: Outcome): void {
    const byValue = this.outcomes.get(node) ?? new Map<unknown, Outcome>();
    this.outcomes.set(node, byValue.set(value, outcome));
  }
}
