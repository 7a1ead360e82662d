import { listing, UsageError } from '../../../core/index.js';
import { joinPointer } from '../../json/index.js';
import { evaluate, findingsOf, type Outcome } from '../evaluate/index.js';
import { placeOf, type SchemaNode } from '../model/index.js';
import { withoutSlips } from '../openapi/keywords.js';
import type { Draft } from '../options.js';
import type { Dialect } from './dialect.js';
import { isPlainlySound } from './plainly-sound.js';
import { EXCLUSIVE_BOUNDS, keywordsInForce, mapSubschemas } from './subschemas.js';

const NO_FORMATS = { formats: false };

function isBoolean(value: unknown): value is boolean {
  return typeof value === 'boolean';
}

/**
 * Checks one schema without its subschemas. Each has its own turn, under its own draft, so only
 * the part of a document that is used has to be sound.
 */
export function checkOwnKeywords(
  node: SchemaNode,
  metaschemaOf: (draft: Draft) => SchemaNode,
): void {
  if (typeof node.raw === 'boolean') return;
  const { openApi, draft: declared } = node.resource.dialect;
  const keywords = openApi ? rulesIn(node.raw, node.resource.dialect) : Object.entries(node.raw);
  const draft = openApi ? nearestDraft(node.raw) : declared;
  if (keywords.every(([keyword, value]) => isPlainlySound(keyword, value, draft))) return;

  const metaschema = metaschemaOf(draft);
  const hollow = keywords.map(([keyword, value]) => [
    keyword,
    mapSubschemas(keyword, value, (subschema) => (isBoolean(subschema) ? subschema : {})),
  ]);
  if (evaluate(metaschema, Object.fromEntries(hollow), NO_FORMATS).isValid) return;

  // Once more with the subschemas, so that the message shows them as they are written.
  const outcome = evaluate(metaschema, Object.fromEntries(keywords), NO_FORMATS);
  throw invalidSchema(node, outcome, openApi ? 'OpenAPI' : `draft ${draft}`);
}

/** Of an OpenAPI schema only what can change a verdict has to be sound. */
function rulesIn(given: Record<string, unknown>, dialect: Dialect): [string, unknown][] {
  const raw = withoutSlips(given);
  return keywordsInForce(raw, dialect)
    .filter((keyword) => !(EXCLUSIVE_BOUNDS.has(keyword) && isBoolean(raw[keyword])))
    .map((keyword) => [keyword, raw[keyword]]);
}

function nearestDraft({ items }: Record<string, unknown>): Draft {
  return Array.isArray(items) ? '2019-09' : '2020-12';
}

/** For the user's own metaschema, which may ask anything of subschemas. */
export function checkAgainstMetaschema(node: SchemaNode, metaschema: SchemaNode): void {
  const outcome = evaluate(metaschema, node.raw, NO_FORMATS);
  if (!outcome.isValid) throw invalidSchema(node, outcome, metaschema.resource.uri);
}

function invalidSchema(node: SchemaNode, outcome: Outcome, dialectName: string): UsageError {
  const faults = listing(
    `The schema is not valid under ${dialectName}:`,
    findingsOf(outcome).faults,
    ({ path, problem }) => `${path.reduce<string>(joinPointer, placeOf(node))}: ${problem}`,
  );
  return new UsageError([faults, ...adviceOn(node)].join('\n\n'));
}

/** The usual cause is a schema that was written for an older draft. */
function adviceOn({ raw, keywords, resource }: SchemaNode): string[] {
  const { draft, openApi } = resource.dialect;
  if (typeof raw === 'boolean' || openApi) return [];
  const choose = (older: string): string => `set $schema, or pass { draft: '${older}' }`;

  const hasOldBound = [raw.exclusiveMinimum, raw.exclusiveMaximum].some(isBoolean);
  if (hasOldBound && draft !== '4') {
    return [`A bound is made exclusive with true only in draft 4. For that, ${choose('4')}.`];
  }
  if (draft === '2020-12' && Array.isArray(raw.items)) {
    return [`In this draft a list of items is prefixItems. For an older one, ${choose('7')}.`];
  }
  return isBoolean(keywords.required)
    ? ['List the names of required properties in the schema of the object that has them.']
    : [];
}
