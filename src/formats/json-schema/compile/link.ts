import { fragmentOf } from '../../json/index.js';
import type { Resource, SchemaNode, Source } from '../model/index.js';
import { checkIsSchema } from '../openapi/not-a-schema.js';
import { checkAgainstMetaschema } from './check-metaschema.js';
import type { Registry } from './registry.js';
import { missingFragment, unresolvedReference, type Mention } from './unresolved.js';
import { resolveAddress } from './uri.js';

/** Work that yields the URI of each document it lacks, and is given it if it can be had. */
export type Loading<Result> = Generator<string, Result, Source | undefined>;

const REFERENCE_KEYWORDS = ['$ref', '$dynamicRef', '$recursiveRef'] as const;

/**
 * Resolves every reference that can be reached from a schema, so that a broken one is refused
 * whatever the data. The rest of a large document is left alone.
 */
export class Linker {
  readonly reached = new Set<SchemaNode>();
  private readonly pending: Mention[] = [];

  constructor(
    private readonly registry: Registry,
    /** Sees each schema before it is relied on. */
    private readonly inspect: (node: SchemaNode) => void,
  ) {}

  *link(root: SchemaNode): Loading<void> {
    const metaschemas = new Map<SchemaNode, SchemaNode>();
    const unresolved: Mention[] = [];
    this.reach(root);
    checkIsSchema(root);

    while (this.pending.length > 0) {
      const reachedBefore = this.reached.size;
      for (const mention of [...unresolved.splice(0), ...this.pending.splice(0)]) {
        const target = yield* this.resolve(mention);
        if (!target) unresolved.push(mention);
        else if (mention.keyword === '$schema') metaschemas.set(mention.node, target);
      }
      // What was reached just now may declare the `$id` that an earlier reference names.
      if (this.reached.size > reachedBefore) this.pending.push(...unresolved.splice(0));
    }

    if (unresolved[0]) throw unresolvedReference(unresolved[0], this.registry.givenNames());
    for (const [node, metaschema] of metaschemas) checkAgainstMetaschema(node, metaschema);
  }

  private reach(start: SchemaNode): void {
    const queue = [start];
    for (const node of queue) {
      if (this.reached.has(node)) continue;
      this.reached.add(node);
      if (node.defect) throw node.defect;
      this.inspect(node);

      for (const keyword of REFERENCE_KEYWORDS) {
        const text = node.keywords[keyword];
        if (text !== undefined) this.pending.push({ node, keyword, text });
      }
      const { dialect, dynamicAnchors, pointer } = node.resource;
      if (dialect.metaschema !== undefined && node.pointer === pointer) {
        this.pending.push({ node, keyword: '$schema', text: dialect.metaschema });
      }
      for (const next of [...node.children, ...dynamicAnchors.values()]) queue.push(next);
    }
  }

  private *resolve(mention: Mention): Loading<SchemaNode | undefined> {
    const { node, keyword, text } = mention;
    const resource = yield* this.findResource(text, node.resource);
    if (!resource) return undefined;

    const fragment = fragmentOf(text);
    const whole = resource.document.resources.get(resource.document.uri) as Resource;
    // Generators leave an `$id` on a schema whose pointers start from the OpenAPI document.
    const target =
      this.registry.nodeIn(resource, fragment) ??
      (whole.dialect.openApi && fragment.startsWith('/')
        ? this.registry.nodeIn(whole, fragment)
        : undefined);
    if (!target) throw missingFragment(resource, fragment, mention);
    this.reach(target);
    checkIsSchema(target);

    const isDynamic = keyword !== '$ref' && resource.dynamicAnchors.has(fragment);
    // An OpenAPI document's own anchor may have come to light only now.
    const outermost = isDynamic && whole.dialect.openApi && whole.dynamicAnchors.get(fragment);
    if (outermost) this.reach(outermost);
    if (keyword !== '$schema') {
      node.references.push({ target, dynamicAnchor: isDynamic ? fragment : undefined });
    }
    return target;
  }

  private *findResource(reference: string, from: Resource): Loading<Resource | undefined> {
    if (reference.startsWith('#')) return from;
    // An `$id` often names where a file will be published, while its neighbours are still on disk.
    const bases = from.pointer === '' ? [from.uri, from.document.uri] : [from.uri];
    const uris = new Set(bases.flatMap((base) => resolveAddress(reference, base)?.uri ?? []));

    const known = this.registry.find(reference, uris, from);
    if (known) return known;
    for (const uri of uris) {
      const source = yield uri;
      if (source) return this.registry.add(source, from.dialect, uri);
    }
    return undefined;
  }
}
