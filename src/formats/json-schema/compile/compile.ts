import { METASCHEMA_URIS } from '../metaschemas/index.js';
import { mayBacktrack, patternsOf, type SchemaNode, type Source } from '../model/index.js';
import type { Draft, SchemaOptions } from '../options.js';
import { canCheckQuickly } from '../quick.js';
import { checkOwnKeywords } from './check-metaschema.js';
import { Linker, type Loading } from './link.js';
import { Registry } from './registry.js';
import { checkFormatName, checkKeywordNames, checkRootHasRules } from './strict.js';
import { missingFragment } from './unresolved.js';
import { INLINE_URI } from './uri.js';

export interface Compiled {
  root: SchemaNode;
  /** The patterns that some strings could keep busy for ever. */
  slowPatterns: string[];
  /** Whether `isValidQuickly` can take it. */
  isSimple: boolean;
}

/** Reads the schema at `fragment` in a document, and refuses it unless all of it can be used. */
export function* compile(
  source: Source,
  fragment: string,
  { draft = '2020-12', formats = true, schemas = {}, strict = true }: SchemaOptions,
): Loading<Compiled> {
  const registry = new Registry(draft, schemas);
  const resource = registry.add(source, registry.defaultDialect);
  const root = registry.nodeIn(resource, fragment);
  if (!root) throw missingFragment(resource, fragment);

  const slowPatterns = new Set<string>();
  const linker = new Linker(registry, (node) => {
    if (node.resource.document.isOfficial) return;
    checkOwnKeywords(node, metaschemaOf);
    if (strict) checkKeywordNames(node);
    if (strict && formats) checkFormatName(node);
    for (const pattern of patternsOf(node).filter(mayBacktrack)) slowPatterns.add(pattern);
  });
  yield* linker.link(root);
  if (strict) [root, ...documentsReferredTo(linker.reached)].forEach(checkRootHasRules);
  return { root, slowPatterns: [...slowPatterns], isSimple: canCheckQuickly(linker.reached) };
}

function documentsReferredTo(nodes: Iterable<SchemaNode>): SchemaNode[] {
  const targets = [...nodes].flatMap(({ references }) => references.map(({ target }) => target));
  return targets.filter(({ pointer }) => pointer === '');
}

const metaschemas: Partial<Record<Draft, SchemaNode>> = {};

export function metaschemaOf(draft: Draft): SchemaNode {
  return (metaschemas[draft] ??= linkMetaschema(draft));
}

function linkMetaschema(draft: Draft): SchemaNode {
  const registry = new Registry(draft, {});
  const source = { uri: INLINE_URI, data: { $ref: METASCHEMA_URIS[draft] } };
  const root = registry.nodeIn(registry.add(source, registry.defaultDialect), '') as SchemaNode;
  // All of it is in memory, so the linker finishes without asking for a document.
  new Linker(registry, () => undefined).link(root).next();
  return root;
}
