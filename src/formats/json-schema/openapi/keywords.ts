import { isArray, isPlainObject } from '../../../core/index.js';
import { RULES } from '../compile/keywords.js';
import type { Discriminator, SchemaNode } from '../model/index.js';

type Raw = Record<string, unknown>;

/** For these, null or an empty list is a value like any other, or a mistake that matters. */
const NEVER_BLANK = new Set(['const', 'type', '$ref']);
const NEVER_EMPTY = new Set([...NEVER_BLANK, 'enum', 'anyOf', 'oneOf']);

/** A copy of an OpenAPI schema, in which the slips whose meaning is beyond doubt are mended. */
export function withoutSlips(given: Raw): Raw {
  const raw = { ...given };
  for (const keyword of Object.keys(raw)) {
    if (isBlank(keyword, raw[keyword])) delete raw[keyword];
  }

  // YAML reads an unquoted null or 200 as what it looks like.
  if (raw.type === 'file') delete raw.type;
  else if (raw.type === null) raw.type = 'null';
  else if (isArray(raw.type)) raw.type = [...new Set(raw.type.map(String))];

  // Draft 3 has `required: true` in the schema of the property itself.
  if (typeof raw.required === 'boolean') delete raw.required;
  const { required = [], properties } = raw;
  if (!isArray(required)) return raw;
  const names = required.map((name) => (typeof name === 'number' ? String(name) : name));
  for (const [name, property] of isPlainObject(properties) ? Object.entries(properties) : []) {
    if ((property as Raw | null | undefined)?.required === true) names.push(name);
  }
  if (names.length > 0) raw.required = [...new Set(names)];
  return raw;
}

function isBlank(keyword: string, value: unknown): boolean {
  if (value === undefined) return keyword !== '$ref';
  if (value === null) return !NEVER_BLANK.has(keyword);
  return isArray(value) && value.length === 0 && !NEVER_EMPTY.has(keyword);
}

/** Adds what only OpenAPI says. `recursive` is the nearest schema with `$recursiveAnchor`. */
export function addOpenApiKeywords(node: SchemaNode, raw: Raw, recursive?: SchemaNode): void {
  const { keywords, resource } = node;
  keywords.discriminator = discriminatorIn(raw);

  // By the letter "#" would be the whole document, as a component has no `$id`.
  if (keywords.$recursiveRef === '#' && recursive && recursive.pointer !== resource.pointer) {
    keywords.$recursiveRef = undefined;
    keywords.allOf = [keywords.allOf ?? [], recursive].flat();
    node.children.push(recursive);
  }

  const flags = NULL_FLAGS[resource.dialect.openApi ?? '3.1'];
  if (flags.length === 0) return;
  const admitsNull = (schema: Raw): boolean => flags.some((flag) => schema[flag] === true);
  const onlyAdmitsNull = (schema: unknown): boolean =>
    isPlainObject(schema) &&
    admitsNull(schema) &&
    !Object.keys(schema).some((key) => RULES.has(key));

  // Generators also put the flag in a schema of its own, beside a `$ref` or among the branches.
  keywords.nullable = admitsNull(raw) || (isArray(raw.allOf) && raw.allOf.some(onlyAdmitsNull));
  if (keywords.nullable && keywords.type !== undefined) {
    keywords.type = [keywords.type, 'null'].flat();
  }
  for (const union of ['anyOf', 'oneOf'] as const) {
    const branches = keywords[union];
    if (!Array.isArray(branches)) continue;
    keywords[union] = branches.map((branch) =>
      onlyAdmitsNull(branch?.raw) ? { ...branch, keywords: { type: 'null' } } : branch,
    );
    node.children.push(...keywords[union].filter((branch, at) => branch !== branches[at]));
  }
}

const NULL_FLAGS = { '2.0': ['x-nullable', 'nullable'], '3.0': ['nullable'], '3.1': [] };

function discriminatorIn({ discriminator }: Raw): Discriminator | undefined {
  // In 2.0 it is only the name.
  if (typeof discriminator === 'string') return { propertyName: discriminator, mapping: {} };
  if (!isPlainObject(discriminator)) return undefined;
  const { propertyName, mapping, defaultMapping } = discriminator;
  if (typeof propertyName !== 'string') return undefined;
  return { propertyName, mapping: isPlainObject(mapping) ? mapping : {}, defaultMapping };
}
