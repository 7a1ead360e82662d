import { isPlainObject, joinSome, show, UsageError } from '../../../core/index.js';
import { joinPointer } from '../../json/index.js';
import { ANNOTATIONS, RULES } from '../compile/keywords.js';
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

/** Catches a `$ref` that lacks the end of its pointer, and properties that lack `properties`. */
export function checkIsNoHolder(node: SchemaNode): void {
  const { raw } = node;
  if (typeof raw === 'boolean' || Object.keys(raw).some((key) => RULES.has(key))) return;
  const isUnknown = (key: string): boolean => !ANNOTATIONS.has(key) && !key.startsWith('x-');
  const held = Object.keys(raw).filter((key) => {
    const member = raw[key];
    const isSchema = isPlainObject(member) && Object.keys(member).some((name) => RULES.has(name));
    return isUnknown(key) && (isSchema || key === 'paths');
  });
  if (held.length === 0) return;
  const names = joinSome(
    held.map((key) => show(key)),
    3,
  );
  throw new UsageError(
    `${placeOf(node)} would accept anything: it has no keyword that checks a value, and only holds ${names}.\n` +
      'The properties of an object go under "properties", and a $ref must lead to one schema.',
  );
}

function schemasWithin({ schema, content }: Record<string, unknown>): string[] {
  if (isPlainObject(schema)) return ['/schema'];
  return Object.entries(isPlainObject(content) ? content : {})
    .filter(([, media]) => isPlainObject(media) && 'schema' in media)
    .map(([type]) => `${joinPointer('/content', type)}/schema`);
}
