import { isObject, isUsageError, mustBe } from '../../../core/index.js';
import { followPointer, joinPointer } from '../../json/index.js';
import { checkOwnKeywords } from '../compile/check-metaschema.js';
import { metaschemaOf } from '../compile/compile.js';
import { openApiDialect, type Dialect } from '../compile/dialect.js';
import { Linker } from '../compile/link.js';
import { Registry } from '../compile/registry.js';
import { checkFormatName, checkKeywordNames } from '../compile/strict.js';
import {
  evaluate,
  findingsOf,
  findUndeclared,
  type ApiRules,
  type Findings,
} from '../evaluate/index.js';
import { runWithinTimeout } from '../interrupt.js';
import { finish } from '../load.js';
import { mayBacktrack, patternsOf, type SchemaNode, type Source } from '../model/index.js';
import { checkIsNoHolder } from './not-a-schema.js';
import { withReferredKeywords } from './referred-keywords.js';

/** What a value is checked as. */
export interface Usage {
  direction: ApiRules['direction'];
  /** Fail the properties that no schema declares. */
  isClosed?: boolean;
}

const WAY_OUT = 'Correct the document. If it is a name of your own, start it with "x-".';

/** The schemas of one OpenAPI document. Each is read and checked once, when it is first needed. */
export class ApiSchemas {
  private readonly dialect: Dialect;
  private readonly load: (uri: string) => Source | undefined;
  private state?: { registry: Registry; linker: Linker };
  private readonly mappings = new WeakMap<SchemaNode, Map<string, SchemaNode>>();
  /** A pattern may backtrack, here or in a schema that a discriminator has yet to load. */
  private mayBeSlow = false;

  constructor(
    private readonly root: Source,
    loadFile: (uri: string) => Source | undefined,
  ) {
    this.load = (uri) => (uri === root.uri ? root : loadFile(uri));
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

  /** A schema for a list of what `node` describes. */
  listOf(node: SchemaNode): SchemaNode {
    const { resource, pointer } = node;
    return { raw: {}, resource, pointer, keywords: { items: node }, children: [], references: [] };
  }

  faultsOf(node: SchemaNode, data: unknown, { direction, isClosed = false }: Usage): Findings {
    const rules: ApiRules = {
      direction,
      tracksApplied: isClosed,
      resolve: (reference, from) => this.resolve(reference, from),
      component: (name) => this.component(name),
    };
    const run = (): Findings => {
      const outcome = evaluate(node, data, {}, rules);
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
    const registry = new Registry(this.dialect.draft, undefined, (raw, base) =>
      withReferredKeywords(raw, base, this.load),
    );
    registry.add(this.root, this.dialect);
    return { registry, linker: new Linker(registry, (node) => this.inspect(node)) };
  }

  private inspect(node: SchemaNode): void {
    if (node.resource.document.isOfficial) return;
    checkOwnKeywords(node, metaschemaOf);
    try {
      checkKeywordNames(node, WAY_OUT);
      checkFormatName(node, WAY_OUT);
      checkIsNoHolder(node);
    } catch (error) {
      if (!isUsageError(error)) throw error;
      // These matchers have no option to allow it, and the document may be somebody else's.
      node.slip = { error, about: 'any value' };
    }
    if (patternsOf(node).some(mayBacktrack) || node.keywords.discriminator) this.mayBeSlow = true;
  }
}
