import { pathToFileURL } from 'node:url';
import { openApi } from 'expect-assertive';
import { describe, expect, onTestFinished, test } from 'vitest';
import { serve } from '../../support/http.js';
import { misuse, usageError } from '../../support/messages.js';
import { project, rootless, write } from '../../support/project.js';
import {
  answer,
  documentWith,
  integer,
  json,
  list,
  object,
  ref,
  responding,
  responseFaults,
  string,
  user,
} from './documents.js';

const ada = answer({ id: 1, name: 'Ada' });
const nameless = answer({ id: 1 });
const refusal = (api, response = ada) =>
  rootless(misuse(response, 'toMatchOpenApi', api)).replace(/^.*\n\n/, '');

async function expectToHoldUser(api) {
  expect(await responseFaults(ada, api)).toEqual([]);
  expect(await responseFaults(nameless, api)).toEqual(['$.name: is required, but missing']);
}

describe('files', () => {
  const files = {
    'api.yaml':
      'openapi: 3.0\npaths:\n  /a:\n    $ref: paths/a.yaml\n  /{other}:\n    $ref: lost.yaml\nx-most: .inf\n',
    'paths/a.yaml': 'post:\n  responses:\n    200:\n      $ref: ../shared.yaml#/Ok\n    404:\n',
    'shared.yaml':
      'Ok:\n  description:\n  content:\n    application/json:\n      schema: { $ref: "schemas/user.json" }\n',
    'schemas/user.json': {
      properties: { $ref: 'fields.json#/all' },
      required: { $ref: 'fields.json#/names' },
    },
    'schemas/fields.json': {
      all: { id: { $ref: '#/id' }, name: { ...string, nullable: true } },
      id: integer,
      names: ['id', 'name'],
    },
  };

  test('may refer to each other from anywhere', async () => {
    project(files);
    for (const api of ['api.yaml', pathToFileURL('api.yaml'), openApi('api.yaml')]) {
      await expectToHoldUser(api);
    }
    expect(answer({ id: 1, name: null })).toMatchOpenApi('api.yaml');
    expect(answer({ id: 'x', name: 'Ada' })).not.toMatchOpenApi('api.yaml');
    expect(answer('', { status: 404 })).toMatchOpenApi('api.yaml');
    expect(refusal('api.yaml', { ...ada, url: '/b' })).toMatchSnapshot();
  });

  test('a change is seen, also in a large file and in one that is referred to', () => {
    const padded = (schema) => ({ ...responding(schema), 'x-padding': ' '.repeat(1_100_000) });
    project({ ...files, 'large.json': padded(user) });
    for (const file of ['api.yaml', 'large.json']) expect(ada).toMatchOpenApi(file);
    write({ 'schemas/user.json': string, 'large.json': padded(string) });
    for (const file of ['api.yaml', 'large.json']) expect(ada).not.toMatchOpenApi(file);
  });

  test('aliases that multiply are refused quickly', () => {
    const levels = Array.from(
      { length: 30 },
      (_, at) => `x-${at + 1}: &a${at + 1} [*a${at}, *a${at}]`,
    );
    project({ 'api.yaml': ['openapi: 3.1.0', 'x-0: &a0 [1]', ...levels].join('\n') });
    expect(refusal('api.yaml')).toContain('Its aliases multiply');
  });

  test.each([
    ['api.yml', {}],
    ['api.yaml#/paths', {}],
    ['list.json', { 'list.json': '1' }],
    ['package.json', { 'package.json': { name: 'a', version: '1.0.0' } }],
    ['next.json', { 'next.json': { openapi: '4.0.0' } }],
    ['comma.json', { 'comma.json': '{"openapi": "3.1.0",}' }],
  ])('%s is refused', (name, more) => {
    project({ ...files, ...more });
    expect(refusal(name)).toMatchSnapshot();
  });
});

describe('objects', () => {
  test('one is left as it was, and counts as it is now', () => {
    const schema = { ...user, required: ['id', 'id'], nullable: true };
    const api = responding(schema);
    const before = structuredClone(api);
    expect(nameless).toMatchOpenApi(api);
    expect(api).toEqual(before);
    schema.required = ['name'];
    expect(nameless).not.toMatchOpenApi(api);
  });

  test('a dereferenced one may hold itself', async () => {
    const tree = object({ id: integer });
    tree.properties.children = list(tree);
    expect(await responseFaults(answer({ children: [{ id: 'x' }] }), responding(tree))).toEqual([
      '$.children[0].id: must be an integer, received "x"',
    ]);
  });

  test.each([
    ['nothing', undefined],
    ['a promise', Promise.resolve({})],
    ['a module', { default: responding(user) }],
    ['text', 'openapi: 3.1.0\npaths: {}'],
    ['a URL', 'http://me:secret@127.0.0.1/openapi.json'],
  ])('%s is refused', (_, source) => {
    expect(refusal(source)).toMatchSnapshot();
  });

  test('bad options are refused', () => {
    const cause = (options) => usageError(() => openApi(responding(user), options));
    expect(
      [{ basePath: 'api' }, { extraProperties: false }, { basepath: '/' }].map(cause),
    ).toMatchSnapshot();
  });
});

test('no server and no remote reference is contacted', async () => {
  let requests = 0;
  const server = await serve((_, response) => response.end(String(++requests)));
  onTestFinished(server.close);
  const remote = { $ref: `${server.url}/user.json` };
  project({
    'schema.json': responding(remote),
    'response.json': documentWith({ responses: { 200: remote } }),
    'user.json': user,
  });

  expect(ada).toMatchOpenApi(
    responding(user, { servers: [{ url: server.url }], schemas: { remote } }),
  );
  expect(refusal('schema.json')).toContain('The network is never used.');
  expect(refusal('response.json')).toContain('The network is never used.');
  expect(refusal(responding({ $ref: pathToFileURL('user.json').href }))).toContain('loads no file');
  await fetch(server.url);
  expect(requests).toBe(1);
});

describe('slips', () => {
  const withId = (id, more) => ({ ...user, properties: { ...user.properties, id }, ...more });

  test.each([
    [
      'repeats',
      withId({ enum: [1, 1], type: ['integer', 'integer'] }, { required: ['id', 'name', 'id'] }),
    ],
    [
      'wrong annotations',
      withId(integer, { description: null, examples: { a: {} }, title: 7, deprecated: 'no' }),
    ],
    [
      'blanks',
      withId({ ...integer, format: undefined, required: [], allOf: [], properties: null }),
    ],
    [
      'formats of its own',
      withId({ allOf: ['dateTime', 'urn', 'uid', 'emails'].map((format) => ({ format })) }),
    ],
    ["draft 3's required", object({ id: { required: false }, name: { required: true } })],
    ['a foreign pattern that no string meets', withId({ pattern: '\\Aa\\z' })],
    ['a misspelt keyword that no value meets', { ...user, additionalProperties: { min_items: 1 } }],
    ['a stray $id', withId(ref('Id'), { $id: 'User' })],
    ['a reference by $id', withId({ $ref: 'urn:id' })],
    ['one $id for two schemas', withId({ allOf: [{ $id: 'a' }, { $id: 'a', ...integer }] })],
  ])('%s refuse nothing', async (_, schema) => {
    const schemas = {
      Id: { ...integer, $id: 'urn:id' },
      Broken: { type: 'strnig', $schema: 'x', $ref: '#/no' },
    };
    for (const openapi of ['3.0.3', '3.1.0']) {
      await expectToHoldUser(responding(schema, { openapi, schemas }));
    }
  });

  test('nor does one in another response or media type', async () => {
    const content = { ...json(user).content, 'text/csv': { $ref: '#/no' } };
    await expectToHoldUser(
      documentWith({ responses: { 200: { content }, 404: { $ref: '#/no' } } }),
    );
  });

  test.each([
    ['in place of a media type', { content: { 'application/json': user } }],
    ['in place of content', { schema: user }],
    ['in place of a response', ref('User')],
  ])('a schema %s still counts', async (_, response) => {
    await expectToHoldUser(
      documentWith({ responses: { 200: response } }, { schemas: { User: user } }),
    );
  });

  test('$recursiveRef leads to its anchor, not to the whole document', async () => {
    const schemas = { Tree: { $recursiveAnchor: true, ...list({ $recursiveRef: '#' }) } };
    expect(
      await responseFaults(answer([[1]]), responding(ref('Tree'), { openapi: '3.1.0', schemas })),
    ).toEqual(['$[0][0]: must be an array, received 1']);
  });

  test.each([
    ['a misspelt keyword', { requird: ['id'] }],
    ['properties without their keyword', user.properties],
    ['a reference to all the schemas', { $ref: '#/components/schemas' }],
    ['a reference to the whole document', { $ref: '#' }],
    ['an unknown type', withId({ type: 'int' })],
    ['a foreign pattern', object({ name: { pattern: '\\Aa\\z' } })],
    ['a broken reference', withId(ref('Usr'))],
    ['a response in place of a schema', { $ref: '#/components/responses/Ok' }],
  ])('%s is refused, each time', (_, schema) => {
    const components = { schemas: { User: user }, responses: { Ok: json(user) } };
    expect(refusal(openApi(responding(schema, { components })))).toMatchSnapshot();
  });

  test('so is a loop of references', () => {
    const responses = { 200: { $ref: '#/paths/~1a/post/responses/200' } };
    expect(refusal(documentWith({ responses }))).toContain('refers to itself without end');
  });
});
