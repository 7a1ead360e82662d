import { DRAFTS, type Draft } from '../options.js';

export interface KeywordFacts {
  /** Where it keeps subschemas: as its value or a list of them, or under names. */
  holds?: 'schemas' | 'named schemas';
  since?: Draft;
  until?: Draft;
}

const SCHEMAS = { holds: 'schemas' } as const;
const NAMED = { holds: 'named schemas' } as const;

/** The keywords that can reject a value, by vocabulary. */
const VOCABULARIES: Record<string, Record<string, KeywordFacts>> = {
  core: {
    $ref: {},
    $recursiveRef: { since: '2019-09', until: '2019-09' },
    $dynamicRef: { since: '2020-12' },
  },
  applicator: {
    allOf: SCHEMAS,
    anyOf: SCHEMAS,
    oneOf: SCHEMAS,
    not: SCHEMAS,
    if: { ...SCHEMAS, since: '7' },
    then: { ...SCHEMAS, since: '7' },
    else: { ...SCHEMAS, since: '7' },
    properties: NAMED,
    patternProperties: NAMED,
    additionalProperties: SCHEMAS,
    propertyNames: { ...SCHEMAS, since: '7' },
    // Replaced in 2019-09, but the later metaschemas still describe it.
    dependencies: NAMED,
    dependentSchemas: { ...NAMED, since: '2019-09' },
    items: SCHEMAS,
    additionalItems: { ...SCHEMAS, until: '2019-09' },
    prefixItems: { ...SCHEMAS, since: '2020-12' },
    contains: { ...SCHEMAS, since: '7' },
  },
  unevaluated: {
    unevaluatedProperties: { ...SCHEMAS, since: '2019-09' },
    unevaluatedItems: { ...SCHEMAS, since: '2019-09' },
  },
  validation: {
    type: {},
    enum: {},
    const: { since: '7' },
    minimum: {},
    maximum: {},
    exclusiveMinimum: {},
    exclusiveMaximum: {},
    multipleOf: {},
    minLength: {},
    maxLength: {},
    pattern: {},
    minItems: {},
    maxItems: {},
    uniqueItems: {},
    minContains: { since: '2019-09' },
    maxContains: { since: '2019-09' },
    minProperties: {},
    maxProperties: {},
    required: {},
    dependentRequired: { since: '2019-09' },
  },
  format: { format: {} },
};

export const RULES: ReadonlyMap<string, KeywordFacts> = new Map(
  Object.values(VOCABULARIES).flatMap((keywords) => Object.entries(keywords)),
);

/** They keep subschemas for `$ref` to name. Both are met in every draft. */
export const DEFINITIONS: readonly string[] = ['$defs', 'definitions'];

/** They name or describe a schema, in JSON Schema or OpenAPI, and reject nothing. */
export const ANNOTATIONS: ReadonlySet<string> = new Set([
  ...['$schema', '$id', '$anchor', '$dynamicAnchor', '$recursiveAnchor', '$vocabulary', '$comment'],
  ...['title', 'description', 'default', 'examples', 'deprecated', 'readOnly', 'writeOnly'],
  ...['contentEncoding', 'contentMediaType', 'contentSchema'],
  ...['example', 'nullable', 'discriminator', 'externalDocs', 'xml'],
]);

export function subschemasIn(keyword: string): KeywordFacts['holds'] {
  return DEFINITIONS.includes(keyword) ? 'named schemas' : RULES.get(keyword)?.holds;
}

export function isBefore(draft: Draft, other: Draft): boolean {
  return DRAFTS.indexOf(draft) < DRAFTS.indexOf(other);
}

/** The rules that a draft has in these vocabularies, or in all. */
export function rulesOf(draft: Draft, vocabularies = Object.keys(VOCABULARIES)): Set<string> {
  const rules = vocabularies
    .flatMap((name) => Object.entries(VOCABULARIES[name] ?? {}))
    .filter(([, { since = draft, until = draft }]) => {
      return !isBefore(draft, since) && !isBefore(until, draft);
    });
  return new Set(rules.map(([keyword]) => keyword));
}
