import { isArray, isNumeric, isObject, isPlainObject } from '../../../core/index.js';
import type { Draft } from '../options.js';
import { isBefore } from './keywords.js';

type Test = (value: unknown, draft: Draft) => boolean;

const TYPES: readonly unknown[] = [
  'null',
  'boolean',
  'integer',
  'number',
  'string',
  'array',
  'object',
];

const isString = (value: unknown): value is string => typeof value === 'string';
const isBoolean = (value: unknown): boolean => typeof value === 'boolean';
const isType = (value: unknown): boolean => TYPES.includes(value);
const isSchema: Test = (value, draft) =>
  isPlainObject(value) || (isBoolean(value) && draft !== '4');
const isSchemaList: Test = (value, draft) =>
  isArray(value) && value.length > 0 && value.every((item) => isSchema(item, draft));

function isSetOf(value: unknown, accepts: (item: unknown) => boolean): boolean {
  return (
    isArray(value) &&
    value.length > 0 &&
    value.every(accepts) &&
    new Set(value).size === value.length
  );
}

const TESTS: [keywords: string, test: Test][] = [
  [
    '$schema $ref $comment id title description format pattern contentEncoding contentMediaType',
    isString,
  ],
  ['$id', (value) => isString(value) && !value.includes('#')],
  ['uniqueItems readOnly writeOnly deprecated', isBoolean],
  ['minimum maximum', isNumeric],
  ['exclusiveMinimum exclusiveMaximum', (value, draft) => isNumeric(value) && draft !== '4'],
  ['multipleOf', (value) => isNumeric(value) && value > 0],
  [
    'minLength maxLength minItems maxItems minContains maxContains minProperties maxProperties',
    (value) => Number.isInteger(value) && (value as number) >= 0,
  ],
  ['type', (value) => isType(value) || isSetOf(value, isType)],
  ['required', (value) => isSetOf(value, isString)],
  [
    'enum',
    (value, draft) =>
      isBefore(draft, '2019-09')
        ? isSetOf(value, (item) => !isObject(item) && typeof item !== 'bigint')
        : isArray(value),
  ],
  ['examples', isArray],
  [
    'not if then else contains propertyNames unevaluatedItems unevaluatedProperties contentSchema',
    isSchema,
  ],
  ['additionalProperties additionalItems', (value) => isPlainObject(value) || isBoolean(value)],
  [
    'items',
    (value, draft) => isSchema(value, draft) || (draft !== '2020-12' && isSchemaList(value, draft)),
  ],
  ['allOf anyOf oneOf prefixItems', isSchemaList],
  [
    'properties patternProperties dependentSchemas $defs definitions',
    (value, draft) =>
      isPlainObject(value) && Object.values(value).every((item) => isSchema(item, draft)),
  ],
  ['dependencies dependentRequired', () => false],
];

const TESTS_BY_KEYWORD = new Map(
  TESTS.flatMap(([keywords, test]) => keywords.split(' ').map((name) => [name, test] as const)),
);

/**
 * Whether the draft's metaschema is sure to accept a keyword, which spares loading and running it.
 * A no means only that the metaschema has to be asked.
 */
export function isPlainlySound(keyword: string, value: unknown, draft: Draft): boolean {
  return TESTS_BY_KEYWORD.get(keyword)?.(value, draft) ?? !keyword.startsWith('$');
}
