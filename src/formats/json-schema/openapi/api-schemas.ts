import { isObject, mustBe } from '../../../core/index.js';
import { followPointer, joinPointer } from '../../json/index.js';
import { inspect } from '../compile/compile.js';
import { openApiDialect, type Dialect } from '../compile/dialect.js';
import { Linker } from '../compile/link.js';
import type { SchemaNode, Source } from '../compile/node.js';
import { Registry } from '../compile/registry.js';
import { evaluate } from '../evaluate/evaluate.js';
import { findingsOf, type Findings } from '../evaluate/findings.js';
import { runWithinTimeout } from '../evaluate/interrupt.js';
import type { ApiRules } from '../evaluate/scope.js';
import { finish } from '../load.js';
import { findUndeclared } from './undeclared.js';

/** What a value is checked as. */
export interface Usage {
  direction: ApiRules['direction'];
  /** Fail the properties that no schema declares. */
  isClosed?: boolean;
}

const STRICT = { strict: true, formats: true };
const WAY_OUT = 'Mend the document. If it is a name of your own, start it with "x-".';

/** The schemas of one OpenAPI document. Each is read and checked once, when it is first needed. */
export class ApiSchemas {
  private readonly dialect: Dialect;
  private state?: { registry: Registry; linker: Linker };
  private readonly mappings = new WeakMap<SchemaNode, Map<string, SchemaNode>>();
  /** A pattern may backtrack, here or in a schema that a discriminator has yet to load. */
  private mayBeSlow = false;

  constructor(
    private readonly root: Source,
    private readonly load: (uri: string) => Source | undefined,
  ) {
    this.dialect = openApiDialect(root.data as Record<string, unknown>);
  }

  /** The schema at a pointer in the document, or in a file that it refers to. */
  at(source: Source, pointer: string): SchemaNode {
    return this.link((registry) => {
      const node = registry.nodeIn(registry.rootOf(source, this.dialect), pointer);
      if (node) return node;
      const { value } = followPointer(source.data, pointer);
      throw mustBe(`The schema at ${source.name ?? ''}#${pointer}`, 'an object', value);
    });
  }

  faultsOf(node: SchemaNode, data: unknown, { direction, isClosed = false }: Usage): Findings {
    const rules: ApiRules = {
      direction,
      tracksApplied: isClosed,
      resolve: (reference, from) => this.resolve(reference, from),
      component: (name) => this.component(name),
    };
    const run = (): Findings => {
      const outcome = evaluate(node, data, STRICT, rules);
      const findings = findingsOf(outcome);
      if (isClosed) findings.faults.push(...findUndeclared(data, outcome));
      return findings;
    };
    return this.mayBeSlow
      ? runWithinTimeout(run, "Checking the data against the schema's patterns")
      : run();
  }

  private resolve(reference: string, from: SchemaNode): SchemaNode {
    const known = this.mappings.get(from) ?? new Map<string, SchemaNode>();
    this.mappings.set(from, known);
    const mention =
      known.get(reference) ??
      this.link(() => ({
        ...from,
        raw: { $ref: reference },
        pointer: `${from.pointer}/discriminator`,
        keywords: { $ref: reference },
        children: [],
        references: [],
      }));
    known.set(reference, mention);
    return mention.references[0]?.target as SchemaNode;
  }

  private component(name: string): string | undefined {
    const holder = this.dialect.openApi === '2.0' ? '/definitions' : '/components/schemas';
    const pointer = joinPointer(holder, name);
    const { value, missing } = followPointer(this.root.data, pointer);
    return missing === undefined && isObject(value)
      ? `${this.root.uri}#${encodeURI(pointer)}`
      : undefined;
  }

  private link(find: (registry: Registry) => SchemaNode): SchemaNode {
    const state = this.state ?? this.start();
    // If this throws, schemas are left half linked and would accept too much: they are dropped.
    this.state = undefined;
    const node = find(state.registry);
    void finish(state.linker.link(node), this.load);
    this.state = state;
    return node;
  }

  private start(): { registry: Registry; linker: Linker } {
    const registry = new Registry(this.dialect.draft);
    registry.add(this.root, this.dialect);
    const linker = new Linker(registry, (node) => {
      const slowPatterns = inspect(node, STRICT, WAY_OUT);
      if (slowPatterns.length > 0 || node.keywords.discriminator) this.mayBeSlow = true;
    });
    return { registry, linker };
  }
}
