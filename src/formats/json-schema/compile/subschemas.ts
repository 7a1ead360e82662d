import { isArray, isPlainObject } from '../../../core/index.js';
import { joinPointer } from '../../json/index.js';
import type { Keywords, RawSchema } from '../model/index.js';
import type { Dialect } from './dialect.js';
import { DEFINITIONS, isBefore, subschemasIn } from './keywords.js';

export const EXCLUSIVE_BOUNDS = new Map([
  ['exclusiveMinimum', 'minimum'],
  ['exclusiveMaximum', 'maximum'],
]);

export function isRawSchema(value: unknown): value is RawSchema {
  return typeof value === 'boolean' || isPlainObject(value);
}

/** Up to draft 7, `$ref` stands for the whole of its schema. */
export function isOnlyReference(raw: Record<string, unknown>, { draft }: Dialect): boolean {
  return raw.$ref !== undefined && isBefore(draft, '2019-09');
}

export function keywordsInForce(raw: Record<string, unknown>, dialect: Dialect): string[] {
  const onlyReference = isOnlyReference(raw, dialect);
  const isRule = (keyword: string): boolean =>
    onlyReference ? keyword === '$ref' : dialect.rules.has(keyword);
  return Object.keys(raw).filter((keyword) => isRule(keyword) || DEFINITIONS.includes(keyword));
}

/**
 * A keyword's value with each subschema replaced; `pointer` leads to it from the keyword's schema.
 * What has the wrong shape is left as it is, for the metaschema to refuse.
 */
export function mapSubschemas(
  keyword: string,
  value: unknown,
  replace: (subschema: RawSchema, pointer: string) => unknown,
): unknown {
  const here = `/${keyword}`;
  const member = (item: unknown, key: string | number): unknown =>
    isRawSchema(item) ? replace(item, joinPointer(here, key)) : item;

  const holds = subschemasIn(keyword);
  if (holds === 'named schemas' && isPlainObject(value)) {
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, member(item, key)]));
  }
  if (holds !== 'schemas') return value;
  if (isArray(value)) return value.map(member);
  return isRawSchema(value) ? replace(value, here) : value;
}

/** Gives one spelling to what the drafts say in several ways. */
export function modernise(written: Record<string, unknown>): Keywords {
  const keywords = { ...written };
  if ('const' in written || 'enum' in written) {
    keywords.choices = ['const' in written && [written.const], written.enum].filter(isArray);
  }
  if (isArray(written.items)) {
    keywords.prefixItems = written.items;
    keywords.items = written.additionalItems;
  }
  for (const [exclusive, bound] of EXCLUSIVE_BOUNDS) {
    if (written[exclusive] === false) keywords[exclusive] = undefined;
    if (written[exclusive] !== true) continue;
    keywords[exclusive] = written[bound];
    keywords[bound] = undefined;
  }
  for (const [keyword, value] of Object.entries(written)) {
    if (subschemasIn(keyword) === 'named schemas' && isPlainObject(value)) {
      keywords[keyword] = new Map(Object.entries(value));
    }
  }
  return keywords;
}
