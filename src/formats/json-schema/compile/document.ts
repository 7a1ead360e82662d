import { isDeepStrictEqual } from 'node:util';
import { isObject, isUsageError, mustBe, show, UsageError } from '../../../core/index.js';
import { followPointer, joinPointer } from '../../json/index.js';
import {
  placeOf,
  type RawSchema,
  type Resource,
  type SchemaNode,
  type Source,
} from '../model/index.js';
import { addOpenApiKeywords, withoutSlips } from '../openapi/keywords.js';
import { inOpenApi, isOpenApi, openApiDialect, type Dialect } from './dialect.js';
import { isBefore } from './keywords.js';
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

/** Gives the schema that is meant, where one is written in short. `base` is its document's URI. */
export type Expand = (raw: Record<string, unknown>, base: string) => Record<string, unknown>;

const INSIDE_COMPONENT = /^\/(?:components\/schemas|definitions)\/[^/]+(?=\/)/;

/** Turns documents into nodes and notes the names that they declare. It changes none of them. */
export class Indexer {
  /** YAML's aliases and dereferenced documents use one object in many places, or inside itself. */
  private readonly shared = new Map<RawSchema, { node: SchemaNode; outer: Resource }>();

  constructor(
    private readonly findDialect: FindDialect,
    private readonly expand: Expand = (raw) => raw,
  ) {}

  /** Returns the root. `dialect` is for a document that declares none. */
  index(source: Source, dialect: Dialect): SchemaNode {
    const { data, name, uri } = source;
    if (!isRawSchema(data)) {
      throw mustBe(name ? `The schema in ${name}` : 'The schema', 'an object or a boolean', data);
    }
    const document = { ...source, nodes: new Map(), resources: new Map(), contested: new Map() };
    const declared = isOpenApi(data) ? openApiDialect(data) : dialect;
    const resource = newResource({ uri, document, pointer: '', dialect: declared });
    const root = this.add(data, '', resource);
    document.resources.set(uri, root.resource);
    return root;
  }

  /** Declares the names in an OpenAPI document's components, which a pointer has no need of. */
  indexComponents(root: Resource): void {
    for (const holder of ['/components/schemas', '/definitions']) {
      const { value, missing } = followPointer(root.document.data, holder);
      if (missing !== undefined || !isObject(value)) continue;
      for (const key of Object.keys(value)) this.nodeAt(root, joinPointer(holder, key));
    }
  }

  /** A pointer may lead where no keyword does, such as into the `paths` of an OpenAPI document. */
  nodeAt(resource: Resource, relative: string): SchemaNode | undefined {
    const { nodes, data } = resource.document;
    const pointer = resource.pointer + relative;
    const known = nodes.get(pointer);
    if (known) return known;

    const { value, missing } = followPointer(data, pointer);
    if (missing !== undefined || !isRawSchema(value)) return undefined;
    // The component around it may have an `$id` or a `$schema`.
    const component = resource.dialect.openApi && INSIDE_COMPONENT.exec(relative)?.[0];
    if (component && this.nodeAt(resource, component) && nodes.has(pointer)) {
      return nodes.get(pointer);
    }
    let above = pointer;
    while (!nodes.has(above)) above = above.slice(0, above.lastIndexOf('/'));
    return this.add(value, pointer, (nodes.get(above) as SchemaNode).resource);
  }

  /** `recursive` is the nearest schema around it that has `$recursiveAnchor`. */
  private add(
    given: RawSchema,
    pointer: string,
    outer: Resource,
    recursive?: SchemaNode,
  ): SchemaNode {
    const { nodes } = outer.document;
    const known = this.shared.get(given);
    if (known?.outer === outer) {
      nodes.set(pointer, known.node);
      return known.node;
    }

    const node: SchemaNode = {
      raw: given,
      resource: outer,
      pointer,
      keywords: {},
      children: [],
      references: [],
    };
    nodes.set(pointer, node);
    if (typeof given === 'boolean') return node;

    const resource = (node.resource = this.resourceOf(node, given));
    const { dialect } = resource;
    if (dialect.openApi) this.shared.set(given, { node, outer });
    node.raw = this.expand(given, resource.document.uri);
    const raw = dialect.openApi ? withoutSlips(node.raw) : node.raw;
    const anchor = raw.$recursiveAnchor === true ? node : recursive;

    declareNames(node, raw);
    const written: Record<string, unknown> = {};
    for (const keyword of keywordsInForce(raw, dialect)) {
      // The components of 2.0 wait until they are needed, like those of 3.x.
      if (keyword === 'definitions' && pointer === '' && isOpenApi(raw)) continue;
      written[keyword] = mapSubschemas(keyword, raw[keyword], (subschema, relative) => {
        const child = this.add(subschema, pointer + relative, resource, anchor);
        node.children.push(child);
        return child;
      });
    }
    node.keywords = modernise(written);
    if (dialect.openApi) addOpenApiKeywords(node, raw, anchor);
    return node;
  }

  private dialectOf(node: SchemaNode, { $schema }: Record<string, unknown>): Dialect {
    const { dialect } = node.resource;
    if (typeof $schema !== 'string') return dialect;
    try {
      return inOpenApi(this.findDialect($schema), dialect.openApi);
    } catch (error) {
      // Most of an OpenAPI document has no bearing on the schema that is asked for.
      if (!dialect.openApi || !isUsageError(error)) throw error;
      node.defect = error;
      return dialect;
    }
  }

  private resourceOf(node: SchemaNode, raw: Record<string, unknown>): Resource {
    const { pointer, resource: outer } = node;
    const dialect = this.dialectOf(node, raw);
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
    const clash = rivalry(node, rival && document.nodes.get(rival.pointer), raw.$id ?? raw.id);
    if (clash && !dialect.openApi) throw clash;
    if (clash) document.contested.set(resource.uri, clash);
    document.resources.set(resource.uri, resource);
  }

  const dynamicAnchor = dialect.draft === '2020-12' ? raw.$dynamicAnchor : undefined;
  const anchor = isBefore(dialect.draft, '2019-09')
    ? identifierOf(raw, pointer, resource)?.fragment
    : raw.$anchor;
  for (const name of [anchor, dynamicAnchor]) {
    // Some generators give every subschema its own pointer as `$id`, which names nothing new.
    if (typeof name !== 'string' || name === '' || name.startsWith('/')) continue;
    const clash = rivalry(node, anchors.get(name), `#${name}`);
    if (clash && !dialect.openApi) throw clash;
    if (clash) document.contested.set(`${resource.uri}#${name}`, clash);
    anchors.set(name, node);
  }

  if (typeof dynamicAnchor === 'string') dynamicAnchors.set(dynamicAnchor, node);
  if (dialect.draft === '2019-09' && raw.$recursiveAnchor === true && isResourceRoot) {
    dynamicAnchors.set('', node);
  }
}

/** One schema may be used in two places, as builders like TypeBox do. Two may not share a name. */
function rivalry(
  node: SchemaNode,
  rival: SchemaNode | undefined,
  name: unknown,
): UsageError | undefined {
  if (!rival || isDeepStrictEqual(rival.raw, node.raw)) return undefined;
  return new UsageError(
    `Two different schemas are named ${show(name)}: ${placeOf(rival)} and ${placeOf(node)}.`,
  );
}
