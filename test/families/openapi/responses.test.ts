import { openApi } from 'expect-assertive';
import { describe, expect, test } from 'vitest';
import { slowResponse } from '../../support/http.js';
import { failure, misuse, usageError } from '../../support/messages.js';
import { configureForTest } from '../../support/settings.js';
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

const faults = (body, schema, top) =>
  responseFaults(answer(JSON.stringify(body)), responding(schema, top));
const serving = (type, media, top) =>
  documentWith({ responses: { 200: { content: { [type]: media } } } }, top);

describe('messages', () => {
  const headers = {
    'X-Left': { required: true, schema: integer },
    'X-Ids': { schema: list(integer) },
    'Set-Cookie': { schema: { type: 'string', pattern: '^sid=' } },
  };
  const api = documentWith({
    operationId: 'addUser',
    responses: { 200: { ...json(user), headers }, 404: {} },
  });
  const right = { 'x-left': '5' };
  const ada = { id: 1, name: 'Ada' };

  test.each([
    [
      'headers and body',
      answer(
        { id: '7' },
        { headers: { 'x-lefts': '1', 'x-ids': '1, b', 'set-cookie': ['sid=1', 'token=secret'] } },
      ),
    ],
    ['the status', answer({ error: 'Oops' }, { status: 500 })],
    ['the media type', answer('<h1>Log in</h1>', { type: 'text/html', headers: right })],
    ['broken JSON', answer('{"id": 1,}', { headers: right })],
    ['no body', answer('', { headers: right })],
  ])('%s', (_, response) => {
    expect(failure(() => expect(response).toMatchOpenApi(api))).toMatchSnapshot();
    expect(response).not.toMatchOpenApi(api);
  });

  test('under .not', () => {
    expect(
      failure(() => expect(answer(ada, { headers: right })).not.toMatchOpenApi(api)),
    ).toMatchSnapshot();
  });

  test('a thousand faults take one screen', () => {
    const message = failure(() =>
      expect(answer(Array(5000).fill('x'))).toMatchOpenApi(responding(list(integer))),
    );
    expect(message).toContain('Received: at least 1,000 faults');
    expect(message.split('\n').length).toBeLessThanOrEqual(40);
  });
});

describe('bodies', () => {
  test('one that has still to arrive is awaited, and stays readable', async () => {
    const response = slowResponse('{"id": 1}', { headers: { 'content-type': 'application/json' } });
    expect(await responseFaults(response, responding(user), { operation: 'POST /a' })).toEqual([
      '$.name: is required, but missing',
    ]);
    expect(await response.json()).toEqual({ id: 1 });
  });

  test('none is expected of HEAD, 204 and 304', () => {
    const responses = { default: json(user) };
    const api = { openapi: '3.1.0', paths: { '/a': { head: { responses }, post: { responses } } } };
    for (const more of [{ method: 'HEAD' }, { status: 204 }, { status: 304 }]) {
      expect(answer('', more)).toMatchOpenApi(api);
    }
    expect(answer('', { method: 'HEAD', type: 'text/html' })).not.toMatchOpenApi(api);
    expect({ method: 'POST', url: '/a', status: 200, headers: {} }).not.toMatchOpenApi(api);
  });

  test('a response without content takes any in 3.x, and none in 2.0', async () => {
    expect(answer({ id: 1 })).toMatchOpenApi(documentWith({}));
    expect(await responseFaults(answer({ id: 1 }), documentWith({}, { swagger: '2.0' }))).toEqual([
      'must be empty, as the response has no schema, but has 8 bytes',
    ]);
  });

  test.each([
    ['application/json; charset=utf-8', 'Application/JSON', true],
    ['application/*+json', 'application/problem+json', true],
    ['application/*+json', 'application/json', false],
    ['application/json; v=2', 'application/json; v=1', false],
    ['*/*', 'application/vnd.api+json', true],
  ])('%s takes %s: %s', async (range, type, takes) => {
    const found = await responseFaults(
      answer('{}', { type }),
      serving(range, { schema: object({}) }),
    );
    expect(found).toEqual(takes ? [] : [`must be ${range}, received "${type}"`]);
  });

  test('text is read as the schema asks', async () => {
    const check = (body, schema, type = 'text/plain') =>
      responseFaults(answer(body, { type }), serving('*/*', { schema }));
    expect(await check('12', integer)).toEqual([]);
    expect(await check('12a', integer)).toEqual(['$: must be an integer, received "12a"']);
    expect(await check('<p>', user, 'text/html')).toEqual(['$: must be an object, received "<p>"']);
    expect(await check('{"id": 1}', user, 'application/vnd.own')).toEqual([
      '$.name: is required, but missing',
    ]);
    expect(await check('{', { ...string, format: 'binary' }, 'application/json')).toEqual([]);
    expect(
      await check('é', { ...string, format: 'binary', maxLength: 1 }, 'image/png'),
    ).toHaveLength(1);
  });

  test('XML is not read, so it cannot pass for fitting a schema', () => {
    const api = serving('application/xml', { schema: user });
    const response = answer('<user/>', { type: 'application/xml' });
    expect(usageError(() => expect(response).toMatchOpenApi(api))).toMatchSnapshot();
    expect(failure(() => expect(response).not.toMatchOpenApi(api))).toContain(
      'cannot be read as data',
    );
  });

  test('a body past a limit is no misfit', () => {
    configureForTest({ maxDepth: 3 });
    expect(misuse(answer('[[[[[]]]]]'), 'toMatchOpenApi', responding({}))).toContain('maxDepth');
  });

  test('streams', async () => {
    const check = (body, type, media) =>
      responseFaults(answer(body, { type }), serving(type, media, { openapi: '3.2.0' }));
    const wrong = ['$[1]: must be an integer, received "x"'];
    expect(await check('1\r\n"x"\n', 'application/x-ndjson', { itemSchema: integer })).toEqual(
      wrong,
    );
    expect(await check('1\n"x"', 'application/jsonl', { schema: list(integer) })).toEqual(wrong);
    expect(await check('1\n"x"', 'application/jsonl', { schema: integer })).toEqual(wrong);
    expect(
      await check('\u001e1\n\u001e"x"\n', 'application/json-seq', { itemSchema: integer }),
    ).toEqual(wrong);

    const events = 'event: a\ndata: {"id": 1, "name": "Ada"}\n\n\n: ping\n\ndata: {"id": 2}\n\n';
    expect(
      await check(events, 'text/event-stream', { itemSchema: { required: ['event'] } }),
    ).toEqual(['$[1].event: is required, but missing']);
    expect(await check(events, 'text/event-stream', { schema: user })).toEqual([
      '$[1].name: is required, but missing',
    ]);
  });
});

describe('nullable', () => {
  const schemas = { User: user, Maybe: { ...user, nullable: true } };
  const nullable = true;

  test.each([
    ['beside $ref', { ...ref('User'), nullable }],
    ['beside allOf', { type: 'object', allOf: [ref('User')], nullable }],
    ['inside allOf', { allOf: [ref('User'), { nullable }] }],
    ['beside oneOf', { oneOf: [ref('User'), integer], nullable }],
    ['as a branch', { oneOf: [ref('User'), { nullable }] }],
    ['in two branches', { oneOf: [ref('Maybe'), { ...integer, nullable }] }],
    ['beside enum', { enum: [{ id: 1, name: 'Ada' }], nullable }],
  ])('%s admits null, and nothing else', async (_, schema) => {
    expect(await faults(null, schema, { schemas })).toEqual([]);
    expect(await faults({ id: 1, name: 'Ada' }, schema, { schemas })).toEqual([]);
    expect((await faults('x', schema, { schemas }))[0]).toMatch(/^\$: must be .*, received "x"/);
  });

  test('3.1 has none, and says so', async () => {
    expect(await faults(null, { ...string, nullable }, { openapi: '3.1.0' })).toEqual([
      '$: must be a string, received null. Only OpenAPI 3.0 has "nullable": add "null" to type.',
    ]);
  });

  test('x-nullable counts in 2.0', async () => {
    const schema = { ...string, 'x-nullable': true };
    const api = documentWith({ responses: { 200: { schema } } }, { swagger: '2.0' });
    expect(answer('null')).toMatchOpenApi(api);
    expect(await faults(null, schema)).toEqual(['$: must be a string, received null']);
  });
});

describe('writeOnly', () => {
  const schemas = { Account: object({ password: { ...string, writeOnly: true } }) };

  test('a value fails, and is not shown', () => {
    const api = responding(list(ref('Account')), { schemas });
    const message = failure(() => expect(answer([{ password: 'hunter2' }])).toMatchOpenApi(api));
    expect(message).toContain('$[0].password: is writeOnly, so a response must not have it');
    expect(message).not.toContain('hunter2');
  });

  test('is not required, also across allOf, but still counts as absent', async () => {
    const required = ['password'];
    expect(await faults({}, { allOf: [ref('Account'), { required }] }, { schemas })).toEqual([]);
    expect(await faults({}, { allOf: [ref('Account')], not: { required } }, { schemas })).toEqual(
      [],
    );
  });
});

describe('a discriminator', () => {
  const discriminator = { propertyName: 'kind' };
  const base = object({ kind: string }, { required: ['kind'] });
  const kinds = (parent) => ({
    Cat: { allOf: [parent, object({ lives: integer })] },
    Dog: { allOf: [parent, object({ barks: { type: 'boolean' } })] },
  });
  const oneOf = [ref('Cat'), ref('Dog')];

  test.each([
    ['beside oneOf', { Pet: { oneOf, discriminator }, ...kinds(base) }],
    ['beside anyOf', { Pet: { anyOf: oneOf, discriminator }, ...kinds(base) }],
    ['in a parent', { Pet: { ...base, discriminator }, ...kinds(ref('Pet')) }],
    [
      'in a parent that lists its heirs',
      { Pet: { ...base, oneOf, discriminator }, ...kinds(ref('Pet')) },
    ],
  ])('%s picks the schema', async (_, schemas) => {
    for (const schema of [ref('Pet'), ref('Cat')]) {
      expect(await faults({ kind: 'Cat', lives: 9 }, schema, { schemas })).toEqual([]);
      expect(await faults({}, schema, { schemas })).toEqual(['$.kind: is required, but missing']);
      expect((await faults(7, schema, { schemas }))[0]).toBe('$: must be an object, received 7');
    }
    expect(await faults({ kind: 'Cat', lives: 'x' }, ref('Pet'), { schemas })).toEqual([
      '$.lives: must be an integer, received "x" (as "kind" is "Cat")',
    ]);
  });

  test('a mapping, a default, and a tag that names nothing', async () => {
    const mapping = { cat: 'Cat', dog: ref('Dog').$ref, fox: '#/nowhere' };
    const top = { schemas: kinds(base) };
    const pet = (more) => ({ oneOf, discriminator: { ...discriminator, mapping, ...more } });
    expect(await faults({ kind: 'dog', lives: 'x' }, pet(), top)).toEqual([]);
    expect(await faults({ kind: 'cat', lives: 'x' }, pet(), top)).toHaveLength(1);
    expect(await faults({ kind: 'constructor' }, pet(), top)).toEqual([
      '$.kind: must be "cat", "dog" or "fox", received "constructor"',
    ]);
    expect(await faults({ kind: 'eel' }, pet({ defaultMapping: 'Dog' }), top)).toEqual([]);
    expect(misuse(answer({ kind: 'fox' }), 'toMatchOpenApi', responding(pet(), top))).toContain(
      '"#/nowhere"',
    );
  });

  test('branches that pin the tag need no mapping', async () => {
    const branch = (kind, more) => object({ kind: { enum: [kind] }, ...more });
    const pet = { oneOf: [branch('cat', { lives: integer }), branch('dog')], discriminator };
    expect(await faults({ kind: 'dog', lives: 'x' }, pet)).toEqual([]);
    expect(await faults({ kind: 'eel' }, pet)).toEqual([
      '$.kind: must be "cat" or "dog", received "eel"',
    ]);
  });

  test('does not hide a real loop', () => {
    const schemas = { Pet: { discriminator, not: ref('Pet') } };
    expect(misuse(answer({}), 'toMatchOpenApi', responding(ref('Pet'), { schemas }))).toContain(
      'without end',
    );
  });
});

describe("extraProperties: 'fail'", () => {
  const extras = (body, schema, top) =>
    responseFaults(answer(body), openApi(responding(schema, top), { extraProperties: 'fail' }));
  const undeclared = (path) => [`${path}: is not declared by any schema`];

  test('takes the parts of allOf together, at every depth', async () => {
    const allOf = [
      object({ a: list(object({ x: integer })) }),
      object({ a: list(object({ y: integer })), b: integer }),
    ];
    expect(await extras({ a: [{ x: 1, y: 1 }], b: 1 }, { allOf })).toEqual([]);
    expect(await extras({ a: [{ x: 1, hash: 1 }] }, { allOf })).toEqual(undeclared('$.a[0].hash'));
  });

  test('counts only the branches that fit', async () => {
    const anyOf = [
      object({ a: integer }, { required: ['a'] }),
      object({ b: integer, c: integer }, { required: ['b'] }),
    ];
    expect(await extras({ a: 1, b: 1, c: 1 }, { anyOf })).toEqual([]);
    expect(await extras({ a: 1, c: 1 }, { anyOf })).toEqual(undeclared('$.c'));
  });

  test('leaves maps and free-form values alone', async () => {
    const schema = object({
      any: {},
      open: { type: 'object', additionalProperties: true },
      map: { additionalProperties: object({}) },
      named: { patternProperties: { '^x': {} } },
    });
    expect(
      await extras({ any: { a: { b: 1 } }, open: { a: { b: 1 } }, named: { x1: 1 } }, schema),
    ).toEqual([]);
    expect(await extras({ map: { a: { b: 1 } } }, schema)).toEqual(undeclared('$.map.a.b'));
    expect(await extras({ named: { y: 1 } }, schema)).toEqual(undeclared('$.named.y'));
  });
});
