import fc from 'fast-check';
import { expect, test } from 'vitest';
import { metaschemaOf } from '../../../src/formats/json-schema/compile/compile.js';
import { RULES } from '../../../src/formats/json-schema/compile/keywords.js';
import { isPlainlySound } from '../../../src/formats/json-schema/compile/plainly-sound.js';
import { evaluate } from '../../../src/formats/json-schema/evaluate/index.js';
import { loadInline } from '../../../src/formats/json-schema/load.js';
import { isValidQuickly } from '../../../src/formats/json-schema/quick.js';

// Two shortcuts spare the evaluator's work, and must never give another answer than it would.

const key = fc.constantFrom('a', 'b', 'ab', 'toString');
const count = fc.integer({ min: 0, max: 3 });
const number = fc.constantFrom(0, -0, 1, 2, 1.5, 2 ** 64, 2n ** 64n);
const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(number, fc.constantFrom(null, true, '', '1', 'a', 'ab', '😀', '😀😀a', 'a@b.test')),
    fc.array(tie('json'), { maxLength: 3 }),
    fc.dictionary(key, tie('json'), { noNullPrototype: true }),
  ),
}));

function schemas(depth) {
  const names = fc.uniqueArray(key, { maxLength: 2 });
  const models = [
    {
      type: fc.constantFrom('string', 'integer', 'number', 'object', 'boolean', ['array', 'null']),
    },
    { enum: fc.array(json, { maxLength: 4 }) },
    { const: json },
    { minimum: number, exclusiveMaximum: number },
    { multipleOf: fc.constantFrom(0.5, 2) },
    { minLength: count },
    { maxLength: count },
    { pattern: fc.constantFrom('^a', '^.$') },
    { format: fc.constantFrom('email', 'int32') },
    { minItems: count, uniqueItems: fc.boolean() },
    { maxItems: count, maxProperties: count },
    { required: names },
    { dependentRequired: fc.dictionary(key, names) },
    { items: fc.constant({ $ref: '#' }) },
  ];
  if (depth > 0) {
    const one = fc.oneof(
      { weight: 5, arbitrary: schemas(depth - 1) },
      { weight: 1, arbitrary: fc.boolean() },
    );
    const list = fc.array(one, { minLength: 1, maxLength: 3 });
    const named = fc.dictionary(key, one, { maxKeys: 3 });
    models.push(
      { properties: named, required: names },
      { properties: named, additionalProperties: one },
      { patternProperties: named, additionalProperties: one },
      { propertyNames: one },
      { dependentSchemas: named },
      { prefixItems: list, items: one },
      { contains: one, minContains: count },
      { allOf: list },
      { anyOf: list },
      { oneOf: list },
      { not: one },
      { if: one, then: one, else: one },
    );
  }
  const part = fc.oneof(...models.map((model) => fc.record(model)));
  return fc.tuple(part, part).map(([first, second]) => ({ ...first, ...second }));
}

test('the quick check agrees with the evaluator, both ways', () => {
  const answers = { true: 0, false: 0 };
  const property = fc.property(schemas(2), fc.array(json, { minLength: 12 }), (schema, values) => {
    const { root, isSimple } = loadInline(schema, {});
    expect(isSimple).toBe(true);
    for (const value of [values, ...values]) {
      const { isValid } = evaluate(root, value, {});
      answers[isValid]++;
      if (isValidQuickly(root, value, {}) !== isValid) return false;
    }
    return true;
  });
  fc.assert(property, { seed: 1, numRuns: 250 });
  expect(Math.min(answers.true, answers.false)).toBeGreaterThan(500);
});

test.each([
  { unevaluatedProperties: false },
  { $dynamicAnchor: 'a', items: { $dynamicRef: '#a' } },
  { anyOf: [true, { $ref: '#' }] },
])('%j is left to the evaluator', (schema) => {
  expect(loadInline(schema, {}).isSimple).toBe(false);
});

test.each(['4', '7', '2019-09', '2020-12'])(
  'what is plainly sound fits the metaschema of draft %s',
  (draft) => {
    const annotations =
      '$id id $schema $anchor $defs definitions title default examples deprecated readOnly contentSchema contentEncoding other';
    const values = [
      null,
      true,
      -1,
      0,
      1.5,
      2,
      'a#b',
      'string',
      [],
      [1, 1],
      ['a'],
      ['null', 'null'],
      [{}],
      [true],
      {},
      { a: 1 },
      { a: {} },
      { a: true },
    ];
    const sound = [...RULES.keys(), ...annotations.split(' ')].flatMap((keyword) =>
      values
        .filter((value) => isPlainlySound(keyword, value, draft))
        .map((value) => ({ [keyword]: value })),
    );
    const refused = sound.filter(
      (schema) => !evaluate(metaschemaOf(draft), schema, { formats: false }).isValid,
    );
    expect(sound.length).toBeGreaterThan(100);
    expect(refused).toEqual([]);
  },
);
