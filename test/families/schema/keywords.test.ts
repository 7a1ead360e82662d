import Ajv from 'ajv';
import Ajv4 from 'ajv-draft-04';
import Ajv2019 from 'ajv/dist/2019.js';
import Ajv2020 from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { failure, misuse } from '../../support/messages.js';
import { configureForTest } from '../../support/settings.js';

/** `valid` and `invalid` hold JSON texts. */
function check(schema, { valid = [], invalid = [], ...options }) {
  for (const text of valid) expect(text, text).toMatchJsonSchema(schema, options);
  for (const text of invalid) expect(text, text).not.toMatchJsonSchema(schema, options);
}

describe('values', () => {
  test('types', () => {
    check({ type: 'integer' }, { valid: ['1', '1.0', '1e30'], invalid: ['1.5', '"1"', 'true'] });
    check({ type: 'object' }, { valid: ['{}'], invalid: ['[]', 'null'] });
    check(true, { valid: ['null'] });
    check(false, { invalid: ['null'] });
    check({}, { valid: ['[]'] });
  });

  test('equality ignores the order of keys, but not types or nesting', () => {
    check({ const: { a: 1, b: [2] } }, { valid: ['{"b":[2],"a":1.0}'], invalid: ['{"a":1}'] });
    check({ enum: [0, [[1], 2]] }, { valid: ['-0'], invalid: ['false', '"0"', '[[1,2]]', '{}'] });
    check({ const: 1, enum: [2] }, { invalid: ['1', '2', '[]'] });
    check({ const: null }, { valid: ['null'], invalid: ['0'] });
  });

  test('big integers are exact', () => {
    const [even, odd] = ['9007199254740992', '9007199254740993'];
    check({ type: 'integer', maximum: 2n ** 53n }, { valid: [even], invalid: [odd] });
    check({ const: 2 ** 53 }, { valid: [even], invalid: [odd] });
    check({ enum: [BigInt(odd)] }, { valid: [odd], invalid: [even] });
    check({ multipleOf: 2 }, { valid: [even], invalid: [odd] });
    check({ uniqueItems: true }, { valid: [`[${even},${odd}]`], invalid: [`[${odd},${odd}]`] });
    expect({ id: 5n }).toMatchJsonSchema({ properties: { id: { const: 5 } } });
  });

  test('multipleOf is decimal', () => {
    check(
      { multipleOf: 0.01 },
      { valid: ['19.99', '-0.07', '1e308'], invalid: ['0.001', '1e999'] },
    );
    check({ multipleOf: 1e-8 }, { valid: ['3e-8'], invalid: ['3.5e-8'] });
  });

  test('lengths count code points', () => {
    check({ minLength: 2, maxLength: 2 }, { valid: ['"😀😀"'], invalid: ['"😀"', '"abc"'] });
  });

  test('patterns know Unicode, and allow needless escapes', () => {
    check({ pattern: '^\\p{Lu}.$' }, { valid: ['"É😀"', '7'], invalid: ['"é😀"'] });
    check({ pattern: '^[\\w-.]\\_$' }, { valid: ['"a_"'], invalid: ['"a"'] });
  });

  test('the names of Object.prototype are ordinary keys', () => {
    for (const name of ['__proto__', 'constructor', 'toString']) {
      const [number, text] = [`{"${name}":1}`, `{"${name}":"x"}`];
      check({ required: [name] }, { valid: [number], invalid: ['{}'] });
      check(
        { properties: { [name]: { type: 'number' } } },
        { valid: [number, '{}'], invalid: [text] },
      );
      check({ properties: {}, additionalProperties: false }, { invalid: [number] });
      check({ unevaluatedProperties: false }, { invalid: [number] });
      check({ dependentRequired: { [name]: ['a'] } }, { valid: ['{}'], invalid: [number] });
      check({ type: 'string', format: name }, { valid: ['"x"'] });
    }
  });

  test('data is judged as it would be sent', () => {
    const schema = { properties: { at: { type: 'string' } }, additionalProperties: false };
    expect({ at: new Date(0), extra: undefined }).toMatchJsonSchema(schema);
    expect({ id: undefined }).not.toMatchJsonSchema({ required: ['id'] });

    const cycle = {};
    cycle.self = cycle;
    for (const data of [{ a: NaN }, new Map(), cycle]) {
      expect(misuse(data, 'toMatchJsonSchema', true)).toContain('which JSON cannot carry');
    }
  });
});

describe('formats', () => {
  test.each([
    ['date', ['2024-02-29'], ['2023-02-29']],
    ['date-time', ['2024-01-02T03:04:05.6Z'], ['2024-01-02T03:04:05', '2024-01-02 03:04:05Z']],
    ['email', ['ada@example.com'], ['ada', 'a..b@example.com', 'é@example.com']],
    ['idn-email', ['é@bücher.example', 'a@[127.0.0.1]'], ['é', '@example.com', 'é@a b']],
    ['idn-hostname', ['bücher.example', 'localhost'], ['-bücher.example', 'a/b', 'a_b', '']],
    ['ipv4', ['10.0.0.1'], ['010.0.0.1', '256.0.0.1']],
    ['uri', ['urn:a:b', 'http://[::1]:80/a?b#c'], ['/a', '//a/b', 'http://a/b c', 'http://a/é']],
    ['uri', ['mailto:a@b.c', 'file:///a%20b'], ['http://a:b/', 'http://a/%zz', 'http://a#b#c']],
    ['uri-reference', ['', '../a:b', '#a'], ['\\a', ':a', '1:a', '//a"b']],
    ['iri', ['http://bücher.example/é'], ['é', 'é://a']],
    ['url', ['http://localhost:3000/a'], ['mailto:a@b.c', 'http://', `http://${'a'.repeat(80)} `]],
    ['uuid', ['123e4567-e89b-12d3-a456-426614174000'], ['123e4567']],
    ['byte', ['YQ==', ''], ['YQ', 'Y===']],
    ['int32', [2 ** 31 - 1, -(2 ** 31), 'text'], [2 ** 31, 1.5]],
  ])('%s', (format, valid, invalid) => {
    const texts = (values) => values.map((value) => JSON.stringify(value));
    check({ format }, { valid: [...texts(valid), 'null'], invalid: texts(invalid) });
    check({ format }, { valid: texts(invalid), formats: false });
  });

  test('int64 is exact', () => {
    check(
      { format: 'int64' },
      { valid: ['9223372036854775807'], invalid: ['9223372036854775808'] },
    );
  });
});

describe('drafts', () => {
  test('$schema comes before the option, and the option before 2020-12', () => {
    const tuple = { items: [{ type: 'string' }], additionalItems: false };
    const cases = { valid: ['["a"]'], invalid: ['[1]', '["a", 1]'] };
    for (const draft of ['4', '7', '2019-09']) check(tuple, { ...cases, draft });
    for (const $schema of [
      'http://json-schema.org/draft-04/schema#',
      'http://json-schema.org/draft-06/schema#',
      'https://json-schema.org/draft-07/schema',
      'https://json-schema.org/draft/2019-09/schema',
    ]) {
      check({ $schema, ...tuple }, { ...cases, draft: '2020-12' });
    }
    check({ $schema: 'http://json-schema.org/schema#', ...tuple }, { ...cases, draft: '7' });
    check({ prefixItems: tuple.items, items: false }, cases);
  });

  test('draft 4 has id and boolean bounds', () => {
    const percent = { id: '#p', minimum: 0, exclusiveMinimum: true, maximum: 9 };
    const schema = { items: { $ref: '#p' }, definitions: { percent } };
    check(schema, { draft: '4', valid: ['[1, 9]'], invalid: ['[0]', '[10]'] });
    check({ maximum: 0, exclusiveMaximum: true }, { draft: '4', valid: ['-1'], invalid: ['0'] });
  });

  test('what stands beside $ref counts from 2019-09 on', () => {
    const schema = { $ref: '#/definitions/n', maximum: 1, definitions: { n: { type: 'number' } } };
    check(schema, { draft: '7', valid: ['2'], invalid: ['null'] });
    check(schema, { draft: '2019-09', valid: ['1'], invalid: ['2'] });
  });

  test('contains counts as evaluating from 2020-12 on', () => {
    const schema = { contains: { const: 1 }, unevaluatedItems: false };
    check(schema, { valid: ['[1]'], invalid: ['[1, 2]'] });
    check(schema, { draft: '2019-09', invalid: ['[1]'] });
  });

  test('each document and embedded schema keeps its own draft', () => {
    const $schema = 'http://json-schema.org/draft-04/schema#';
    const old = { $schema, minimum: 0, exclusiveMinimum: true };
    const cases = { valid: ['[1]'], invalid: ['[0]'] };
    check({ items: { $ref: 'old' } }, { ...cases, schemas: { old } });
    check({ items: { $ref: 'old' }, $defs: { a: { ...old, id: 'old' } } }, cases);
    check({ items: old }, cases);
  });

  test('a metaschema of your own chooses vocabularies, and is enforced', () => {
    const vocabulary = 'https://json-schema.org/draft/2019-09/vocab';
    const own = {
      $schema: 'https://json-schema.org/draft/2019-09/schema',
      $vocabulary: { [`${vocabulary}/applicator`]: true, 'urn:optional': false },
    };
    const schema = { $schema: 'urn:own', unevaluatedItems: false, minimum: 5 };
    check(schema, { schemas: { 'urn:own': own }, valid: ['1'], invalid: ['[1]'] });

    const refusal = (metaschema) =>
      misuse([], 'toMatchJsonSchema', schema, { schemas: { 'urn:own': metaschema } });
    expect(refusal({ required: ['title'] })).toContain('#/title: is required');
    expect(refusal({ $vocabulary: { 'urn:x': true } })).toContain('requires the vocabulary');
    expect(refusal({ $schema: 'urn:own' })).toContain('is not draft 4');
  });

  const small = fc.integer({ min: 0, max: 2 });
  const key = fc.constantFrom('a', 'b');
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(null, true, 0, 1, 2, 1.5, '', 'a', 'ab'),
      fc.array(tie('json'), { maxLength: 3 }),
      fc.dictionary(key, tie('json'), { noNullPrototype: true }),
    ),
  }));

  /** Leaves out `contains` and `unevaluated…`, where Ajv departs from the test suite. */
  function schemas(draft, depth) {
    const parts = [
      { type: fc.constantFrom('string', 'integer', 'object', ['array', 'null']) },
      { enum: fc.tuple(json) },
      { required: fc.tuple(key) },
      { uniqueItems: fc.boolean() },
      { minimum: small, exclusiveMinimum: draft === '4' ? fc.boolean() : small },
      ...['maximum', 'maxLength', 'minItems', 'maxProperties'].map((name) => ({ [name]: small })),
    ];
    if (depth > 0) {
      const one = schemas(draft, depth - 1);
      const list = fc.array(one, { minLength: 1, maxLength: 3 });
      parts.push(
        ...['allOf', 'anyOf', 'oneOf'].map((name) => ({ [name]: list })),
        { not: one },
        { properties: fc.dictionary(key, one), additionalProperties: one },
        { patternProperties: fc.record({ '^a': one }) },
        { dependencies: fc.dictionary(key, fc.oneof(one, fc.tuple(key))) },
        draft === '2020-12'
          ? { prefixItems: list, items: one }
          : { items: list, additionalItems: one },
      );
      if (draft !== '4') parts.push({ if: one, then: one, else: one }, { propertyNames: one });
    }
    const part = fc.oneof(...parts.map((model) => fc.record(model)));
    return fc.tuple(part, part).map(([first, second]) => ({ ...first, ...second }));
  }

  test.each([
    ['4', Ajv4],
    ['7', Ajv],
    ['2019-09', Ajv2019],
    ['2020-12', Ajv2020],
  ])('draft %s agrees with Ajv', (draft, Peer) => {
    const peer = new Peer({ strict: false, validateSchema: false, allErrors: true });
    const agrees = (schema, documents) => {
      const isValid = peer.compile(schema);
      for (const data of documents) {
        check(schema, { draft, [isValid(data) ? 'valid' : 'invalid']: [JSON.stringify(data)] });
      }
    };
    const property = fc.property(schemas(draft, 2), fc.array(json, { minLength: 8 }), agrees);
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

describe('what has been evaluated', () => {
  const a = { properties: { a: true } };

  test('does not leak into a subschema', () => {
    const closed = { unevaluatedProperties: false };
    check({ if: a, then: closed }, { valid: ['{}'], invalid: ['{"a":1}'] });
    check({ $ref: '#/$defs/a', allOf: [closed], $defs: { a } }, { invalid: ['{"a":1}'] });
  });

  test('comes from the subschemas that hold, and only those', () => {
    const b = { properties: { b: { type: 'string' } } };
    const closed = (schema) => ({ ...schema, unevaluatedProperties: false });
    const cases = { valid: ['{"a":1,"b":""}'], invalid: ['{"a":1,"b":1}'] };
    check(closed({ anyOf: [a, b] }), cases);
    check(closed({ ...a, if: b }), cases);
    check(closed({ ...a, dependentSchemas: { a: b } }), cases);
    check(closed({ not: { not: a } }), { invalid: ['{"a":1}'] });
    check({ ...a, unevaluatedProperties: { type: 'string' } }, cases);
    check(
      { allOf: [{ prefixItems: [true] }], unevaluatedItems: { type: 'string' } },
      { valid: ['[1, ""]'], invalid: ['[1, 2]'] },
    );
  });

  test('is known for a large value that was seen before', () => {
    const list = { $ref: '#/$defs/list' };
    const $defs = { list: { items: { type: 'number' } } };
    const schema = { allOf: [list, { ...list, unevaluatedItems: false }], $defs };
    expect(Array(100).fill(1)).toMatchJsonSchema(schema);
  });
});

describe('references', () => {
  test('by pointer, anchor, $id and name in schemas', () => {
    const number = { type: 'number' };
    const cases = { valid: ['1'], invalid: ['null'] };
    check({ $ref: '#/$defs/a~1b%20c', $defs: { 'a/b c': number } }, cases);
    check({ $ref: '#/$defs/100%', $defs: { '100%': number } }, cases);
    check({ $ref: '#n', $defs: { a: { ...number, $anchor: 'n' } } }, cases);
    check({ $id: 'urn:a', $ref: 'n#' }, { ...cases, schemas: { n: number } });
    check(
      { $id: 'https://a.test/b/c', $ref: '../n' },
      { ...cases, schemas: { 'https://a.test/n': number } },
    );
    check(
      { $ref: 'urn:n' },
      { ...cases, schemas: { odd: { $schema: 'urn:?' }, x: { ...number, $id: 'urn:n' } } },
    );
  });

  test('one schema with an $id can be used twice', () => {
    const id = { $id: 'id', type: 'number' };
    check({ prefixItems: [id, id] }, { valid: ['[1, 2]'], invalid: ['[1, null]'] });
  });

  test.each([
    ['2020-12', { $dynamicAnchor: 'node' }, { $dynamicRef: '#node' }],
    ['2019-09', { $recursiveAnchor: true }, { $recursiveRef: '#' }],
  ])('in %s the outermost dynamic anchor wins', (draft, anchor, reference) => {
    const schemas = { tree: { ...anchor, properties: { child: reference } } };
    const closed = { $ref: 'tree', unevaluatedProperties: false };
    const stray = '{"child":{"x":1}}';
    check({ ...anchor, ...closed }, { draft, schemas, valid: ['{"child":{}}'], invalid: [stray] });
    check(closed, { draft, schemas, valid: [stray] });
  });

  test.each([
    'http://json-schema.org/draft-04/schema#',
    'http://json-schema.org/draft-07/schema#',
    'https://json-schema.org/draft/2019-09/schema',
    'https://json-schema.org/draft/2020-12/schema',
  ])('%s is built in', ($ref) => {
    check({ $ref }, { valid: ['{"not":{"type":"null"}}'], invalid: ['{"not":{"type":1}}'] });
  });
});

describe('hard inputs', () => {
  function nested(depth, leaf) {
    return '{"kind":"b","child":'.repeat(depth) + leaf + '}'.repeat(depth);
  }
  const branch = (kind) => ({
    type: 'object',
    properties: { kind: { const: kind }, child: { allOf: [{ $ref: '#' }, { $ref: '#' }] } },
  });
  const union = { oneOf: [branch('a'), branch('b'), { type: 'null' }] };

  test('a recursive union, 1,000 deep', () => {
    expect(nested(1000, 'null')).toMatchJsonSchema(union);
    expect(failure(() => expect(nested(1000, '7')).toMatchJsonSchema(union))).toMatchSnapshot();
    expect(misuse(nested(1001, 'null'), 'toMatchJsonSchema', union)).toContain('1,000 levels');
  });

  test('a schema nested to the limit and past it', () => {
    const wrap = (depth) => JSON.parse('{"not":'.repeat(depth) + 'true' + '}'.repeat(depth));
    expect([]).toMatchJsonSchema(wrap(1000));
    expect(misuse([], 'toMatchJsonSchema', wrap(1001))).toContain('1,000 levels');
  });

  test('100,000 items', () => {
    const items = Array.from({ length: 100_000 }, (_, id) => ({ id }));
    expect(items).toMatchJsonSchema({ uniqueItems: true });
    expect([...items, { id: 5 }]).not.toMatchJsonSchema({ uniqueItems: true });

    const message = failure(() => expect(items).toMatchJsonSchema({ items: { type: 'string' } }));
    expect(message).toContain('At least 1,000 faults');
    expect(message.split('\n').length).toBeLessThanOrEqual(40);
  });

  test('a 10 MB string', () => {
    const long = `data:,${'a'.repeat(10_000_000)}`;
    expect([long]).toMatchJsonSchema({ items: { format: 'uri' } });
    expect(misuse([long], 'toMatchJsonSchema', { items: { pattern: '^(.|(x))*$' } })).toContain(
      'too long to check against the pattern',
    );
  });

  test('a pattern that backtracks for ever is stopped', () => {
    configureForTest({ timeout: 50 });
    const schema = { items: { pattern: '^(a+)+$' } };
    expect(misuse([`${'a'.repeat(60)}!`], 'toMatchJsonSchema', schema)).toMatchSnapshot();
  });
});
