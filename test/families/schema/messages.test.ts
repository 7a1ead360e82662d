import { json } from 'expect-assertive';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { findSchemaFaults } from '../../../src/formats/json-schema/index.js';
import { plainResponse, slowResponse } from '../../support/http.js';
import { failure, misuse } from '../../support/messages.js';

const user = {
  type: 'object',
  required: ['id', 'name', 'email'],
  properties: {
    id: { type: 'integer' },
    name: { type: 'string' },
    email: { type: 'string', format: 'email' },
  },
  additionalProperties: false,
};
const ada = { id: 1, name: 'Ada', email: 'ada@example.com' };

const messageFor = (data, ...args) => failure(() => expect(data).toMatchJsonSchema(...args));
const faultsOf = (...args) => messageFor(...args).match(/(?<=^ {2})\$.*/gm);

describe('failures', () => {
  test('three faults give three lines', () => {
    const response = plainResponse(200, {}, '{"id": "7", "email": "ada"}');
    expect(messageFor(response, user)).toMatchSnapshot();
  });

  test('under .not', () => {
    expect(failure(() => expect(ada).not.toMatchJsonSchema(user))).toMatchSnapshot();
  });

  test('a body that has still to arrive', async () => {
    await expect(slowResponse(JSON.stringify(ada))).toMatchJsonSchema(user);
    await expect(slowResponse('{}')).not.toMatchJsonSchema(user);
  });

  test('a scope gives whole paths', () => {
    const scope = json({ users: [{ ...ada, id: null }] }, 'users.0');
    expect(faultsOf(scope, user)).toEqual(['$.users[0].id: must be an integer, received null']);
  });

  test('as an asymmetric matcher', () => {
    expect({ owner: ada }).toEqual({ owner: expect.toMatchJsonSchema(user) });
    expect({ owner: {} }).not.toEqual({ owner: expect.toMatchJsonSchema(user) });
  });

  test('each keyword has its wording', () => {
    const cases = {
      minimum: [0, { minimum: 1 }],
      maximum: [2n ** 64n + 1n, { maximum: 2 ** 64 }],
      exclusive: [1, { exclusiveMinimum: 1, exclusiveMaximum: 1 }],
      multipleOf: [0.015, { multipleOf: 0.01 }],
      minLength: ['', { minLength: 1 }],
      pattern: ['a\nb', { pattern: '^\\d+$' }],
      const: [1, { type: 'string', const: 'a' }],
      enum: ['payed', { enum: ['new', 'paid', 'sent', 'lost'] }],
      longEnum: [0, { enum: [...'abcdefghijkl'] }],
      nullable: [null, { type: 'string', nullable: true }],
      maxItems: [[1, 2], { maxItems: 1 }],
      uniqueItems: [[1, 2, 1], { uniqueItems: true }],
      tuple: [[1, 2], { prefixItems: [true], items: false }],
      contains: [[1], { contains: { const: 2 } }],
      maxContains: [[2, 2], { contains: { const: 2 }, maxContains: 1 }],
      minProperties: [{}, { minProperties: 2 }],
      names: [{ 'A b': 1 }, { propertyNames: { pattern: '^[a-z]+$' } }],
      dependent: [{ card: 1 }, { dependencies: { card: ['cvc'] } }],
      dependentSchemas: [{ card: 1 }, { dependentSchemas: { card: { required: ['cvc'] } } }],
      not: ['root', { not: { const: 'root' } }],
      then: [3, { if: { minimum: 0 }, then: { multipleOf: 2 } }],
      else: [-3, { if: { minimum: 0 }, else: false }],
    };
    const pick = (index) =>
      Object.fromEntries(Object.entries(cases).map(([name, pair]) => [name, pair[index]]));
    expect(faultsOf(pick(0), { properties: pick(1) }).join('\n')).toMatchSnapshot();
  });

  test('other families get the same lines', () => {
    expect(findSchemaFaults(ada, user)).toEqual([]);
    expect(findSchemaFaults({ id: 'x' }, user)).toEqual(faultsOf({ id: 'x' }, user));
  });

  test('a misspelt property', () => {
    expect(faultsOf({ id: 1, nmae: 'Ada', email: ada.email }, user)).toMatchSnapshot();
  });

  test('a fault that two schemas find is told once', () => {
    expect(faultsOf({ ...ada, id: 'x' }, { allOf: [user, user] })).toHaveLength(1);
  });

  test('a wrong property is not also called unevaluated', () => {
    const schema = { allOf: [{ properties: user.properties }], unevaluatedProperties: false };
    expect(faultsOf({ ...ada, id: 'x' }, schema)).toHaveLength(1);
  });
});

describe('unions', () => {
  const kind = (name, field) => ({
    type: 'object',
    required: ['kind', field],
    properties: { kind: { const: name }, [field]: { type: 'string' }, amount: { minimum: 1 } },
  });
  const $defs = { Card: kind('card', 'number'), Bank: kind('bank', 'iban') };
  const payment = { oneOf: [{ $ref: '#/$defs/Card' }, { $ref: '#/$defs/Bank' }], $defs };

  test('the tag picks the branch, though another has fewer faults', () => {
    expect(messageFor({ kind: 'bank', number: '4242', amount: 0 }, payment)).toMatchSnapshot();
  });

  test('a tag that no branch has is one fault', () => {
    const expected = ['$.kind: must be "card" or "bank", received "cash"'];
    expect(faultsOf({ kind: 'cash' }, payment)).toEqual(expected);
    expect(faultsOf({ kind: 'cash' }, { anyOf: [{ type: 'null' }, payment], $defs })).toEqual(
      expected,
    );
  });

  test('without a tag, the branch that knows most of the properties is closest', () => {
    const anyOf = [{ required: ['error'] }, { ...user, title: 'User' }];
    expect(faultsOf({ id: 1 }, { anyOf })).toMatchSnapshot();
  });

  test('a branch may only require properties', () => {
    const anyOf = [{ required: ['error'] }, { required: ['id', 'name', 'email'] }];
    expect(faultsOf({ id: 1, name: 'Ada' }, { anyOf })).toEqual([
      '$.email: is required, but missing (closest of 2 in anyOf: branch 2)',
    ]);
  });

  test('types and constants are listed together', () => {
    const anyOf = [{ type: 'integer' }, { const: 'auto' }, { type: 'null' }];
    expect(faultsOf([], { anyOf })).toEqual(['$: must be "auto", an integer or null, received []']);
  });

  test('oneOf names the branches when several match', () => {
    expect(faultsOf(3, { oneOf: [{ type: 'integer' }, false, { minimum: 2 }] })).toMatchSnapshot();
  });
});

describe('misuse', () => {
  const cycle = { type: 'array' };
  cycle.items = cycle;

  test.each([
    ['no schema', undefined],
    ['a list', [user]],
    ['JSON text', '{"type": "object"}'],
    ['a promise', Promise.resolve(user)],
    ['another protocol', 'ftp://127.0.0.1/user.json'],
    ['an unknown option', user, { format: false }],
    ['an unknown draft', user, { draft: 7 }],
    ['a list of schemas', user, { schemas: [user] }],
    ['an unknown $schema', { $schema: 'http://json-schema.org/draft-03/schema#' }],
    ['an unknown type', { properties: { a: { type: 'strnig' } } }],
    ['a type in place of a schema', { properties: { a: 'string' } }],
    ['required: true', { properties: { a: { required: true } } }],
    ['a tuple from draft 7', { items: [user] }],
    ['a bound from draft 4', { minimum: 1, exclusiveMinimum: true }],
    ['a broken pattern', { patternProperties: { '(': true } }],
    ['a pattern from another language', { pattern: '\\Aa\\z' }],
    ['a RegExp', { pattern: /a/ }],
    ['NaN', { minimum: NaN }],
    ['a failed import', { properties: { owner: undefined } }],
    ['an asymmetric matcher', { const: expect.any(String) }],
    ['Zod inside JSON Schema', { items: z.string() }],
    ['a cycle', cycle],
    ['a $ref that the data never reaches', { items: { $ref: '#/$defs/usr' }, $defs: { user } }],
    ['a $ref to no schema', { $ref: '#/type', type: 'object' }],
    ['an unknown anchor', { $ref: '#usr', $defs: { a: { $anchor: 'user' } } }],
    ['an unknown document', { $ref: 'usr.json' }, { schemas: { 'user.json': user } }],
    ['one name for two schemas', { anyOf: [{ $id: 'a' }, { $id: 'a', ...user }] }],
    ['an endless $ref', { $ref: '#/$defs/a', $defs: { a: { allOf: [{ $ref: '#' }] } } }],
  ])('%s', (_, ...args) => {
    expect(misuse(ada, 'toMatchJsonSchema', ...args)).toMatchSnapshot();
  });

  test.each([
    ['a misspelt keyword', { properties: { a: { requird: ['b'] } } }],
    ['a misspelt format', { format: 'emial' }],
    ['a keyword of a later draft', { prefixItems: [false] }, { draft: '7' }],
    ['a keyword of an earlier draft', { additionalItems: false }],
    ['data as the schema', { name: 'string', title: 'string' }],
    ['definitions alone', { $defs: { user } }],
    ['a module', { default: user }],
  ])('%s, unless strict is off', (_, schema, options) => {
    expect(misuse(ada, 'toMatchJsonSchema', schema, options)).toMatchSnapshot();
    expect(ada).toMatchJsonSchema(schema, { ...options, strict: false });
  });

  test('extensions and unknown formats are no slips', () => {
    const extras = { 'x-type': 1, tsType: 'A', note: '', errorMessage: '', propertyOrder: [] };
    expect(ada).toMatchJsonSchema({ ...user, ...extras, example: ada, description: undefined });
    expect(ada).toMatchJsonSchema({ properties: { requird: true }, const: ada });
    expect(ada).toMatchJsonSchema({ description: 'Anything', default: new Date(0) });
    for (const format of ['cuid', 'password', 'double', 'uint32']) {
      expect('"x"').toMatchJsonSchema({ format });
    }
  });

  test('a subject that is not JSON', () => {
    const page = plainResponse(500, { 'content-type': 'text/html' }, '<h1>Oops</h1>');
    expect(misuse(page, 'toMatchJsonSchema', true)).toContain('The body is not valid JSON');
  });
});
