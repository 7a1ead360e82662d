import type { SchemaNode } from '../model/index.js';
import type { Visit } from './visit.js';

const partsByNode = new WeakMap<SchemaNode, SchemaNode[]>();

/** A schema and those that always apply with it, through `$ref` and `allOf`. */
export function partsOf(node: SchemaNode): SchemaNode[] {
  const known = partsByNode.get(node);
  if (known) return known;

  const parts = new Set([node]);
  for (const { references, keywords } of parts) {
    for (const { target } of references) parts.add(target);
    for (const part of keywords.allOf ?? []) parts.add(part);
  }
  partsByNode.set(node, [...parts]);
  return [...parts];
}

/** The schemas that a schema, with its parts, has for a property. */
export function declarationsOf(node: SchemaNode, name: string): SchemaNode[] {
  return partsOf(node).flatMap(({ keywords }) => keywords.properties?.get(name) ?? []);
}

function hasFlag(node: SchemaNode, flag: 'readOnly' | 'writeOnly'): boolean {
  return partsOf(node).some(({ raw }) => typeof raw === 'object' && raw[flag] === true);
}

/** Whether a property with this schema must stay out of the value. */
export function isWithheld({ scope }: Visit, property: SchemaNode): boolean {
  return scope.run.api?.direction === 'response' && hasFlag(property, 'writeOnly');
}

/** Whether a required property may be absent, as it only ever travels the other way. */
export function isExcused(visit: Visit, name: string): boolean {
  const { api } = visit.scope.run;
  if (!api) return false;
  const chain = visit.chain();
  // There `required` asks whether the property is present, and demands nothing.
  const isQuestion = ({ node, outer }: Visit): boolean =>
    outer?.keywords.not === node || outer?.keywords.if === node;

  const flag = api.direction === 'request' ? 'readOnly' : 'writeOnly';
  const declaring = chain.find(({ node }) =>
    declarationsOf(node, name).some((property) => hasFlag(property, flag)),
  );
  if (!declaring) return false;
  visit.dependOn(chain.at(-1) as Visit);
  return !chain.some(isQuestion);
}
