import { isPlainObject, joinSome, UsageError } from '../../../core/index.js';
import { joinPointer } from '../../json/index.js';
import { RULES } from '../compile/keywords.js';
import { placeOf, type SchemaNode } from '../model/index.js';

/** Where a document keeps responses, parameters and the like. */
const OTHER_OBJECTS =
  /^\/(?:paths|webhooks|responses|parameters|components\/(?!schemas\/|x-)\w+)(?:\/|$)/;
const WITHIN_SCHEMA = /\/(?:schema|itemSchema|items|x-[^/]*)\/|\/(?:schema|itemSchema|items)$/;

/** Read as a schema, a response or a parameter would accept anything. */
export function checkIsSchema(node: SchemaNode): void {
  const { raw, pointer, resource } = node;
  if (!resource.dialect.openApi || typeof raw === 'boolean') return;
  const isRule = (key: string): boolean =>
    RULES.has(key) && (key !== 'required' || Array.isArray(raw[key]));
  if (Object.keys(raw).some(isRule)) return;

  const inner = schemasWithin(raw).map((relative) => placeOf(node) + relative);
  const isElsewhere = OTHER_OBJECTS.test(pointer) && !WITHIN_SCHEMA.test(pointer);
  if (inner.length === 0 && !isElsewhere) return;
  const advice = inner.length > 0 ? `\nPoint at the schema in it: ${joinSome(inner, 2)}.` : '';
  throw new UsageError(`${placeOf(node)} is not a schema, and would accept anything.${advice}`);
}

function schemasWithin({ schema, content }: Record<string, unknown>): string[] {
  if (isPlainObject(schema)) return ['/schema'];
  return Object.entries(isPlainObject(content) ? content : {})
    .filter(([, media]) => isPlainObject(media) && 'schema' in media)
    .map(([type]) => `${joinPointer('/content', type)}/schema`);
}
