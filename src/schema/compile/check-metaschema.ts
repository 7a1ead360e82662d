import { listing, UsageError } from '../../core/index.js';
import { evaluate } from '../evaluate/evaluate.js';
import { findingsOf } from '../evaluate/findings.js';
import { DEFINITIONS } from './keywords.js';
import { placeOf, type SchemaNode } from './node.js';
import { mapSubschemas } from './subschemas.js';
import { joinPointer } from './uri.js';

/**
 * Checks one schema without its subschemas. Each has its own turn, under its own draft, so only
 * the part of a document that is used has to be sound.
 */
export function checkOwnKeywords(node: SchemaNode, metaschema: SchemaNode): void {
  if (typeof node.raw === 'boolean') return;
  const { draft, rules } = node.resource.dialect;
  const hollow = Object.entries(node.raw).map(([keyword, value]) => [
    keyword,
    rules.has(keyword) || DEFINITIONS.includes(keyword)
      ? mapSubschemas(keyword, value, (subschema) => (isBoolean(subschema) ? subschema : {}))
      : value,
  ]);
  refuseFaults(node, Object.fromEntries(hollow), metaschema, `draft ${draft}`);
}

function isBoolean(value: unknown): value is boolean {
  return typeof value === 'boolean';
}

/** For the user's own metaschema, which may ask anything of subschemas. */
export function checkAgainstMetaschema(node: SchemaNode, metaschema: SchemaNode): void {
  refuseFaults(node, node.raw, metaschema, metaschema.resource.uri);
}

function refuseFaults(
  node: SchemaNode,
  schema: unknown,
  metaschema: SchemaNode,
  dialectName: string,
): void {
  const outcome = evaluate(metaschema, schema, { formats: false });
  if (outcome.isValid) return;

  const faults = listing(
    `The schema is not valid under ${dialectName}:`,
    findingsOf(outcome).faults,
    ({ path, problem }) => `${path.reduce<string>(joinPointer, placeOf(node))}: ${problem}`,
  );
  throw new UsageError([faults, ...adviceOn(node)].join('\n\n'));
}

/** The usual cause is a schema that was written for an older draft. */
function adviceOn({ raw, keywords, resource }: SchemaNode): string[] {
  if (typeof raw === 'boolean') return [];
  const { draft } = resource.dialect;
  const choose = (older: string): string => `set $schema, or pass { draft: '${older}' }`;

  if (draft !== '4' && [raw.exclusiveMinimum, raw.exclusiveMaximum].some(isBoolean)) {
    return [`A bound is made exclusive with true only in draft 4. For that, ${choose('4')}.`];
  }
  if (draft === '2020-12' && Array.isArray(raw.items)) {
    return [`In this draft a list of items is prefixItems. For an older one, ${choose('7')}.`];
  }
  return isBoolean(keywords.required)
    ? ['List the names of required properties in the schema of the object that has them.']
    : [];
}
