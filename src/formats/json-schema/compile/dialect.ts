import { isObject, show, UsageError } from '../../../core/index.js';
import type { Draft } from '../options.js';
import { RULES, rulesOf } from './keywords.js';

/** The language that a schema is written in. */
export interface Dialect {
  draft: Draft;
  /** The keywords that are in force. */
  rules: ReadonlySet<string>;
  /** Set in an OpenAPI document and in the files that it refers to. 3.2 has the schemas of 3.1. */
  openApi?: '2.0' | '3.0' | '3.1';
  /** The URI of the user's own metaschema. */
  metaschema?: string;
}

const DRAFTS_BY_URI = new Map<string, Draft>([
  ['json-schema.org/draft-04/schema', '4'],
  // Draft 5 only reworded draft 4.
  ['json-schema.org/draft-05/schema', '4'],
  // Draft 7 only added keywords to draft 6.
  ['json-schema.org/draft-06/schema', '7'],
  ['json-schema.org/draft-07/schema', '7'],
  ['json-schema.org/draft/2019-09/schema', '2019-09'],
  ['json-schema.org/draft/2020-12/schema', '2020-12'],
]);

const OPENAPI_DIALECT = /^spec\.openapis\.org\/oas\/3\.\d+\/dialect\//;

const OFFICIAL_VOCABULARY = /^https:\/\/json-schema\.org\/draft\/[\d-]+\/vocab\/([a-z]+)/;

const dialects: Partial<Record<Draft, Dialect>> = {};

export function draftDialect(draft: Draft): Dialect {
  return (dialects[draft] ??= { draft, rules: rulesOf(draft) });
}

/** The dialect that `$schema` names, if it is one of the drafts. */
export function officialDialect(uri: string, undated: Dialect): Dialect | undefined {
  const name = uri.replace(/^https?:\/\/|#$/g, '');
  if (name === 'json-schema.org/schema') return undated;
  const draft = OPENAPI_DIALECT.test(name) ? '2020-12' : DRAFTS_BY_URI.get(name);
  return draft && draftDialect(draft);
}

/** The dialect of the user's own metaschema, which is itself written in `base`. */
export function customDialect(uri: string, vocabularies: unknown, base: Dialect): Dialect {
  if (!isObject(vocabularies)) return { ...base, metaschema: uri };

  const names = ['core'];
  for (const [vocabulary, isRequired] of Object.entries(vocabularies)) {
    const name = OFFICIAL_VOCABULARY.exec(vocabulary)?.[1];
    if (name === undefined && isRequired) {
      throw new UsageError(
        `The metaschema ${uri} requires the vocabulary ${show(vocabulary)}, which is not supported.`,
      );
    }
    if (name !== undefined) names.push(name);
    if (name === 'applicator' && base.draft === '2019-09') names.push('unevaluated');
  }
  return { draft: base.draft, rules: rulesOf(base.draft, names), metaschema: uri };
}

export function isOpenApi(document: unknown): document is Record<string, unknown> {
  return isObject(document) && ('openapi' in document || 'swagger' in document);
}

/** The version of an OpenAPI document says what `$schema` says elsewhere. */
export function openApiDialect(document: Record<string, unknown>): Dialect {
  const { openapi, jsonSchemaDialect } = document;
  if (openapi === undefined) return inOpenApi(draftDialect('7'), '2.0');
  // In YAML an unquoted 3.0 is the number 3.
  if (Number.parseFloat(openapi as string) < 3.1) return inOpenApi(draftDialect('7'), '3.0');

  const latest = draftDialect('2020-12');
  const named = typeof jsonSchemaDialect === 'string' && officialDialect(jsonSchemaDialect, latest);
  return inOpenApi(named || latest, '3.1');
}

const EVERY_RULE: ReadonlySet<string> = new Set(RULES.keys());

/** Generators mix the keywords of all drafts, and it would be wrong to ignore any of them. */
export function inOpenApi(dialect: Dialect, openApi: Dialect['openApi']): Dialect {
  if (!openApi) return dialect;
  return { ...dialect, openApi, rules: dialect.metaschema ? dialect.rules : EVERY_RULE };
}
