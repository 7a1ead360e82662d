import { isDeepStrictEqual } from 'node:util';
import { isObject, isPlainObject, mustBe, show, UsageError } from '../../../core/index.js';
import { followPointer, joinPointer } from '../../json/index.js';
import { isOpenApi, openApiDialect, type Dialect } from './dialect.js';
import { isBefore } from './keywords.js';
import { placeOf, type RawSchema, type Resource, type SchemaNode, type Source } from './node.js';
import {
  isOnlyReference,
  isRawSchema,
  keywordsInForce,
  mapSubschemas,
  modernise,
} from './subschemas.js';
import { resolveAddress, type Address } from './uri.js';

/** Gives the dialect that `$schema` names. */
export type FindDialect = (uri: string) => Dialect;

/** Turns documents into nodes and notes the names that they declare. It changes none of them. */
export class Indexer {
  constructor(private readonly findDialect: FindDialect) {}

  /** Returns the root. `dialect` is for a document that declares none. */
  index(source: Source, dialect: Dialect): SchemaNode {
    const { data, name, uri } = source;
    if (!isRawSchema(data)) {
      throw mustBe(name ? `The schema in ${name}` : 'The schema', 'an object or a boolean', data);
    }
    const document = { ...source, nodes: new Map(), resources: new Map() };
    const declared = isOpenApi(data) ? openApiDialect(data) : dialect;
    const resource = newResource({ uri, document, pointer: '', dialect: declared });
    const root = this.add(data, '', resource);
    document.resources.set(uri, root.resource);

    const components = followPointer(data, '/components/schemas');
    if (isOpenApi(data) && components.missing === undefined && isObject(components.value)) {
      for (const key of Object.keys(components.value)) {
        this.nodeAt(root.resource, joinPointer(components.reached, key));
      }
    }
    return root;
  }

  /** A pointer may lead where no keyword does, such as into the `paths` of an OpenAPI document. */
  nodeAt(resource: Resource, relative: string): SchemaNode | undefined {
    const { nodes, data } = resource.document;
    const pointer = resource.pointer + relative;
    const known = nodes.get(pointer);
    if (known) return known;

    const { value, missing } = followPointer(data, pointer);
    if (missing !== undefined || !isRawSchema(value)) return undefined;
    let above = pointer;
    while (!nodes.has(above)) above = above.slice(0, above.lastIndexOf('/'));
    return this.add(value, pointer, (nodes.get(above) as SchemaNode).resource);
  }

  private add(raw: RawSchema, pointer: string, outer: Resource): SchemaNode {
    const resource = isPlainObject(raw) ? this.resourceOf(raw, pointer, outer) : outer;
    const node: SchemaNode = { raw, resource, pointer, keywords: {}, children: [], references: [] };
    resource.document.nodes.set(pointer, node);
    if (typeof raw === 'boolean') return node;

    declareNames(node, raw);
    const written: Record<string, unknown> = {};
    for (const keyword of keywordsInForce(raw, resource.dialect)) {
      written[keyword] = mapSubschemas(keyword, raw[keyword], (subschema, relative) => {
        const child = this.add(subschema, pointer + relative, resource);
        node.children.push(child);
        return child;
      });
    }
    node.keywords = modernise(written, raw, resource.dialect);
    return node;
  }

  private resourceOf(raw: Record<string, unknown>, pointer: string, outer: Resource): Resource {
    const dialect = typeof raw.$schema === 'string' ? this.findDialect(raw.$schema) : outer.dialect;
    const uri = identifierOf(raw, pointer, { ...outer, dialect })?.uri ?? outer.uri;
    if (uri === outer.uri && pointer !== '') {
      // A pasted-in schema keeps its draft, though without an `$id` it shares the outer names.
      return dialect === outer.dialect ? outer : { ...outer, dialect };
    }
    return newResource({ uri, document: outer.document, pointer, dialect });
  }
}

function newResource(place: Omit<Resource, 'anchors' | 'dynamicAnchors'>): Resource {
  return { ...place, anchors: new Map(), dynamicAnchors: new Map() };
}

function identifierOf(
  raw: Record<string, unknown>,
  pointer: string,
  { dialect, uri }: Resource,
): Address | undefined {
  const id = dialect.draft === '4' ? raw.id : raw.$id;
  if (typeof id !== 'string' || (pointer !== '' && isOnlyReference(raw, dialect))) return undefined;
  return resolveAddress(id, uri);
}

function declareNames(node: SchemaNode, raw: Record<string, unknown>): void {
  const { resource, pointer } = node;
  const { document, dialect, anchors, dynamicAnchors } = resource;
  const isResourceRoot = resource.pointer === pointer;
  if (isResourceRoot) {
    const rival = document.resources.get(resource.uri);
    refuseRival(node, rival && document.nodes.get(rival.pointer), raw.$id ?? raw.id);
    document.resources.set(resource.uri, resource);
  }

  const dynamicAnchor = dialect.draft === '2020-12' ? raw.$dynamicAnchor : undefined;
  const anchor = isBefore(dialect.draft, '2019-09')
    ? identifierOf(raw, pointer, resource)?.fragment
    : raw.$anchor;
  for (const name of [anchor, dynamicAnchor]) {
    // Some generators give every subschema its own pointer as `$id`, which names nothing new.
    if (typeof name !== 'string' || name === '' || name.startsWith('/')) continue;
    refuseRival(node, anchors.get(name), `#${name}`);
    anchors.set(name, node);
  }

  if (typeof dynamicAnchor === 'string') dynamicAnchors.set(dynamicAnchor, node);
  if (dialect.draft === '2019-09' && raw.$recursiveAnchor === true && isResourceRoot) {
    dynamicAnchors.set('', node);
  }
}

/** One schema may be used in two places, as builders like TypeBox do. Two may not share a name. */
function refuseRival(node: SchemaNode, rival: SchemaNode | undefined, name: unknown): void {
  if (!rival || isDeepStrictEqual(rival.raw, node.raw)) return;
  throw new UsageError(
    `Two different schemas are named ${show(name)}: ${placeOf(rival)} and ${placeOf(node)}.`,
  );
}
