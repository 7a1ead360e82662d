import type { UsageError } from '../../../core/index.js';
import type { Dialect } from '../compile/dialect.js';

export type Numeric = number | bigint;
export type RawSchema = boolean | Record<string, unknown>;

/** A JSON value that holds schemas: what was passed inline, a file, or what a URL served. */
export interface Source {
  uri: string;
  /** How a message refers to it. The inline schema has no name. */
  name?: string;
  data: unknown;
  /** One of the built-in metaschemas, which need no checking. */
  isOfficial?: boolean;
}

export interface SchemaDocument extends Source {
  /** Its schemas, by JSON Pointer. */
  nodes: Map<string, SchemaNode>;
  resources: Map<string, Resource>;
  /** The URIs that two different schemas claim, which matters once something refers to one. */
  contested: Map<string, UsageError>;
}

/** A schema with a URI of its own: the root of a document, or one with an `$id`. */
export interface Resource {
  uri: string;
  document: SchemaDocument;
  pointer: string;
  dialect: Dialect;
  anchors: Map<string, SchemaNode>;
  /** `$recursiveAnchor` is kept here as the anchor with an empty name. */
  dynamicAnchors: Map<string, SchemaNode>;
}

export interface SchemaNode {
  raw: RawSchema;
  resource: Resource;
  /** From the root of its document. */
  pointer: string;
  keywords: Keywords;
  children: SchemaNode[];
  /** Filled in when the schema is linked. */
  references: Reference[];
  /** Why it cannot be used, which matters once it is reached. */
  defect?: UsageError;
  /** A slip that matters only once a value meets it or, if it is about `text`, a string. */
  slip?: { error: UsageError; about: 'text' | 'any value' };
}

export interface Reference {
  target: SchemaNode;
  /** A schema further out in the evaluation that has this anchor takes the target's place. */
  dynamicAnchor?: string;
}

/** OpenAPI's way to name the property that says which schema an object has. */
export interface Discriminator {
  propertyName: string;
  mapping: Record<string, unknown>;
  defaultMapping?: unknown;
}

type Named<Value> = ReadonlyMap<string, Value>;

/** The keywords that are in force, mostly as 2020-12 spells them, with nodes for their subschemas. */
export interface Keywords {
  $ref?: string;
  $dynamicRef?: string;
  $recursiveRef?: string;

  allOf?: SchemaNode[];
  anyOf?: SchemaNode[];
  oneOf?: SchemaNode[];
  not?: SchemaNode;
  if?: SchemaNode;
  then?: SchemaNode;
  else?: SchemaNode;

  discriminator?: Discriminator;

  /** OpenAPI up to 3.0: null is valid, whatever the other keywords say. */
  nullable?: boolean;
  type?: string | string[];
  /** `const` and `enum`: the value must be in each of these lists. */
  choices?: unknown[][];

  minimum?: Numeric;
  maximum?: Numeric;
  exclusiveMinimum?: Numeric;
  exclusiveMaximum?: Numeric;
  multipleOf?: Numeric;

  minLength?: Numeric;
  maxLength?: Numeric;
  pattern?: string;
  format?: string;

  minItems?: Numeric;
  maxItems?: Numeric;
  uniqueItems?: boolean;
  prefixItems?: SchemaNode[];
  items?: SchemaNode;
  contains?: SchemaNode;
  minContains?: Numeric;
  maxContains?: Numeric;
  unevaluatedItems?: SchemaNode;

  minProperties?: Numeric;
  maxProperties?: Numeric;
  required?: string[];
  properties?: Named<SchemaNode>;
  patternProperties?: Named<SchemaNode>;
  additionalProperties?: SchemaNode;
  propertyNames?: SchemaNode;
  dependencies?: Named<SchemaNode | string[]>;
  dependentRequired?: Record<string, string[]>;
  dependentSchemas?: Named<SchemaNode>;
  unevaluatedProperties?: SchemaNode;
}

/** "user.json#/properties/id", or "#/properties/id" in the inline schema. */
export function placeOf({ resource, pointer }: SchemaNode): string {
  return `${resource.document.name ?? ''}#${pointer}`;
}

/** The schemas that it may apply to the same value as itself. */
export function schemasInPlace({ keywords, references }: SchemaNode): SchemaNode[] {
  const { allOf = [], anyOf = [], oneOf = [], dependencies, dependentSchemas } = keywords;
  const dependent = [...(dependencies?.values() ?? []), ...(dependentSchemas?.values() ?? [])];
  const single = [keywords.not, keywords.if, keywords.then, keywords.else];
  return [...references.map(({ target }) => target), ...allOf, ...anyOf, ...oneOf].concat(
    [...single, ...dependent].filter((node) => node !== undefined && 'raw' in node),
  );
}

/** For a schema that was asked for: "user.json", "api.yaml#/components/schemas/User". */
export function nameOf(node: SchemaNode): string | undefined {
  const { name } = node.resource.document;
  return node.pointer === '' ? name : placeOf(node);
}

/** Where `nullable` is the only way to admit null, several branches of a `oneOf` may have it. */
export function isNullOfSeveral({ resource }: SchemaNode, value: unknown): boolean {
  const { openApi = '3.1' } = resource.dialect;
  return value === null && openApi !== '3.1';
}
