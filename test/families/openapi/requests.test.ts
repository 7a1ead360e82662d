import { request } from 'expect-assertive';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { failure, misuse } from '../../support/messages.js';
import {
  answer,
  documentWith,
  integer,
  json,
  list,
  object,
  requestFaults,
  string,
  user,
} from './documents.js';

const taking = (parameter, top) =>
  documentWith({ parameters: [{ name: 'p', required: true, ...parameter }] }, top);
const inPath = (parameter) => ({
  openapi: '3.1.0',
  paths: { '/{p}': taking({ in: 'path', ...parameter }).paths['/a'] },
});
const typed = (type, body) => ({ headers: { 'content-type': type }, body });

describe('styles', () => {
  const VALUES = [5, [3, 4], { a: 1, b: 2 }];
  const SCHEMAS = [integer, list(integer), object({ a: integer, b: integer })];

  describe.each([
    ['path', 'simple', false, ['5', '3,4', 'a,1,b,2']],
    ['path', 'simple', true, ['5', '3,4', 'a=1,b=2']],
    ['path', 'label', false, ['.5', '.3,4', '.a,1,b,2']],
    ['path', 'label', true, ['.5', '.3.4', '.a=1.b=2']],
    ['path', 'matrix', false, [';p=5', ';p=3,4', ';p=a,1,b,2']],
    ['path', 'matrix', true, [';p=5', ';p=3;p=4', ';a=1;b=2']],
    ['query', 'form', false, ['p=5', 'p=3,4', 'p=a,1,b,2']],
    ['query', 'form', true, ['p=5', 'p=3&p=4', 'a=1&b=2']],
    ['query', 'spaceDelimited', false, ['p=5', 'p=3+4', 'p=a%201%20b%202']],
    ['query', 'pipeDelimited', false, ['p=5', 'p=3|4', 'p=a%7C1%7Cb%7C2']],
    ['query', 'deepObject', true, ['p=5', 'p[]=3&p[]=4', 'p[a]=1&p%5Bb%5D=2']],
    ['header', 'simple', false, ['5', '3, 4', 'a,1,b,2']],
    ['header', 'simple', true, ['5', '3,4', 'a=1,b=2']],
    ['cookie', 'form', false, ['p=5', 'p=3,4', 'x=y; p=a,1,b,2']],
    ['cookie', 'cookie', true, ['p="5"', 'p=3; p=4', 'a=1; b=2']],
  ])('in the %s, %s, explode: %s', (place, style, explode, texts) => {
    function send(text, schema) {
      const parameter = { in: place, style, explode, schema };
      if (place === 'path') return requestFaults(inPath(parameter), `/${text}`);
      if (place === 'query') return requestFaults(taking(parameter), `/a?${text}`);
      return requestFaults(taking(parameter), '/a', {
        headers: { [place === 'header' ? 'p' : 'cookie']: text },
      });
    }

    test.each([0, 1, 2])('value %i', async (at) => {
      const schema = { ...SCHEMAS[at], enum: [VALUES[at]] };
      expect(await send(texts[at], schema)).toEqual([]);
      expect((await send(texts[at].replace(/[541]/, '9'), schema))[0]).toMatch(/^must be /);
    });
  });

  test.each([
    [undefined, 'p=3%2C4'],
    ['ssv', 'p=3%204'],
    ['tsv', 'p=3%094'],
    ['pipes', 'p=3|4'],
    ['multi', 'p=3&p=4'],
  ])('collectionFormat %s', async (collectionFormat, query) => {
    const api = taking(
      { in: 'query', ...list(integer), enum: [[3, 4]], collectionFormat },
      { swagger: '2.0' },
    );
    expect(await requestFaults(api, `/a?${query}`)).toEqual([]);
    expect(await requestFaults(api, '/a?p=3')).toHaveLength(1);
  });

  test('any list of strings comes back as it was', async () => {
    const lists = fc.array(fc.string({ unit: 'grapheme', minLength: 1 }), {
      minLength: 1,
      maxLength: 4,
    });
    const property = fc.asyncProperty(lists, fc.boolean(), async (items, explode) => {
      const api = taking({ in: 'query', explode, schema: { ...list(string), const: items } });
      const query = items.map(encodeURIComponent).join(explode ? '&p=' : ',');
      expect(await requestFaults(api, `/a?p=${query}`)).toEqual([]);
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

describe('parameters', () => {
  test.each([
    [{ schema: integer }, 'p=', 'must be an integer, received ""'],
    [{ schema: integer, allowEmptyValue: true }, 'p='],
    [{ schema: integer }, 'p=0x10', 'must be an integer, received "0x10"'],
    [{ schema: integer }, 'p=1&p=2', 'must be an integer, received ["1", "2"]'],
    [{ schema: { ...integer, format: 'int64' } }, 'p=9223372036854775807'],
    [{ schema: { type: 'boolean' } }, 'p=1', 'must be a boolean, received "1"'],
    [{ schema: { minimum: 5 } }, 'p=3', 'must be at least 5, received 3'],
    [
      { schema: { ...string, maxLength: 2 } },
      'p=007',
      'must have at most 2 characters, but has 3, received "007"',
    ],
    [{ schema: { anyOf: [{ ...integer, maximum: 9 }, { enum: ['10'] }] } }, 'p=10'],
    [{ schema: { oneOf: [integer, list(integer)] } }, 'p=1'],
    [{ schema: { ...integer, nullable: true } }, 'p='],
    [
      { schema: list(integer), explode: false },
      'p=1&p=2',
      'must be sent once, as it is not exploded, but is sent 2 times',
    ],
    [
      { schema: object({ a: integer }, { required: ['a'] }) },
      'other=1',
      '$.a: is required, but missing',
    ],
    [{ schema: object({ a: integer }) }, ''],
    [
      { schema: object({ a: list(object({ b: integer })) }), style: 'deepObject' },
      'p[a][0][b]=x',
      '$.a[0].b: must be an integer, received "x"',
    ],
    [
      { schema: { additionalProperties: integer }, style: 'deepObject' },
      'p[__proto__]=x',
      '$.__proto__: must be an integer, received "x"',
    ],
    [json(user), 'p={"id":1}', '$.name: is required, but missing'],
    [json(user), 'p={', 'must be JSON, received "{"'],
    [{ schema: string, required: false }, 'undocumented=%zz'],
  ])('%j with ?%s', async (parameter, query, fault) => {
    expect(await requestFaults(taking({ in: 'query', ...parameter }), `/a?${query}`)).toEqual(
      fault ? [fault] : [],
    );
  });

  test("an operation's own replaces the path's", async () => {
    const api = taking({ in: 'header', name: 'X-N', schema: string });
    api.paths['/a'].parameters = [
      { in: 'header', name: 'x-n', schema: integer },
      { in: 'header', name: 'Accept', required: true },
    ];
    expect(await requestFaults(api, '/a', { headers: { 'x-n': 'a' } })).toEqual([]);
  });
});

describe('bodies', () => {
  const accepting = (type, media) => documentWith({ requestBody: { content: { [type]: media } } });
  const schema = object(
    {
      n: integer,
      tags: list(string),
      owner: user,
      file: { ...string, format: 'binary', maxLength: 3 },
    },
    { required: ['n'], additionalProperties: false },
  );

  test('readOnly is not required, and an optional body may be left out', async () => {
    const api = accepting('application/json', {
      schema: object(
        { id: { readOnly: true }, pw: { writeOnly: true } },
        { required: ['id', 'pw'] },
      ),
    });
    expect(await requestFaults(api, '/a')).toEqual([]);
    expect(await requestFaults(api, '/a', typed('application/json', '{}'))).toEqual([
      '$.pw: is required, but missing',
    ]);
  });

  test.each([
    ['n=1&tags=a&owner[id]=1&owner[name]=7'],
    ['n=1&tags[]=a&owner={"id":1,"name":"Ada"}'],
    ['n=1&owner[id]=x&owner[name]=Ada', '$.owner.id: must be an integer, received "x"'],
    ['n=1&admin=1', '$.admin: is not allowed, received "1"'],
  ])('the form %s', async (body, fault) => {
    const type = 'application/x-www-form-urlencoded';
    expect(await requestFaults(accepting(type, { schema }), '/a', typed(type, body))).toEqual(
      fault ? [fault] : [],
    );
  });

  test('a form field with a style', async () => {
    const type = 'application/x-www-form-urlencoded';
    const api = accepting(type, {
      schema: object({ ids: list(integer) }),
      encoding: { ids: { explode: false } },
    });
    expect(await requestFaults(api, '/a', typed(type, 'ids=1,x'))).toEqual([
      '$.ids[1]: must be an integer, received "x"',
    ]);
  });

  function multipart(fields) {
    const body = new FormData();
    for (const [name, value] of Object.entries(fields)) body.append(name, value);
    return { body };
  }

  test('multipart', async () => {
    const api = accepting('multipart/form-data', {
      schema,
      encoding: { file: { contentType: 'image/*, application/pdf' } },
    });
    const file = (type, size) => new File([new Uint8Array(size).fill(255)], 'a', { type });
    const owner = new Blob(['{"id": 1, "name": "Adé"}'], { type: 'application/json' });
    expect(
      await requestFaults(
        api,
        '/a',
        multipart({ n: '1', tags: 'a', owner, file: file('image/png', 3) }),
      ),
    ).toEqual([]);
    expect(
      await requestFaults(api, '/a', multipart({ n: 'x', file: file('text/csv', 4) })),
    ).toMatchSnapshot();
    expect(
      await requestFaults(api, '/a', typed('multipart/form-data; boundary=b', '--b\r\n')),
    ).toEqual(['is not valid multipart. Multipart stream not finished.']);
  });

  test("2.0's form fields", async () => {
    const parameters = [
      { in: 'formData', name: 'n', ...integer },
      { in: 'formData', name: 'f', type: 'file', required: true },
    ];
    const api = documentWith({ parameters }, { swagger: '2.0' });
    expect(await requestFaults(api, '/a', multipart({ n: '1', f: new Blob(['a']) }))).toEqual([]);
    expect(await requestFaults(api, '/a', { body: new URLSearchParams({ n: 'x' }) })).toEqual([
      'must be an integer, received "x"',
      'is required, but missing',
    ]);
    expect((await requestFaults(api, '/a', typed('application/json', '{}')))[0]).toContain(
      'must be application/x-www-form',
    );
  });

  test('the request can still be read, but must not have been', async () => {
    const sent = request('POST', '/a').withJson({ id: 1, name: 'Ada' }).build();
    const api = documentWith({ requestBody: json(user) });
    await expect(sent).toMatchOpenApiRequest(api);
    expect(await sent.json()).toEqual({ id: 1, name: 'Ada' });
    expect(misuse(sent, 'toMatchOpenApiRequest', api)).toContain('already been read');
  });
});

const securitySchemes = {
  basic: { type: 'http', scheme: 'Basic' },
  oauth: { type: 'oauth2' },
  key: { type: 'apiKey', in: 'query', name: 'key' },
  session: { type: 'apiKey', in: 'cookie', name: 'sid' },
};
const secured = (security, more) =>
  documentWith({ security, ...more }, { components: { securitySchemes } });

describe('credentials', () => {
  test.each([
    ['basic', '/a', { authorization: 'basic abc' }, true],
    ['basic', '/a', { authorization: 'Bearer abc' }, false],
    ['oauth', '/a', { authorization: 'Bearer abc' }, true],
    ['oauth', '/a', { authorization: 'Bearer ' }, false],
    ['key', '/a?key=1', {}, true],
    ['key', '/a?key=', { key: '1' }, false],
    ['session', '/a', { cookie: 'a=1; sid=2' }, true],
    ['session', '/a', { cookie: 'xsid=2' }, false],
  ])('%s at %s with %j: %s', async (name, url, headers, isMet) => {
    expect(await requestFaults(secured([{ [name]: [] }]), url, { headers })).toHaveLength(
      isMet ? 0 : 1,
    );
  });

  test('an empty requirement makes them optional', async () => {
    expect(await requestFaults(secured([{ key: [] }, {}]), '/a')).toEqual([]);
  });

  test('an undefined scheme is refused only if it matters', async () => {
    const api = secured([{ oath: [] }, { key: [] }]);
    expect(await requestFaults(api, '/a?key=1')).toEqual([]);
    expect(misuse(request('POST', '/a').build(), 'toMatchOpenApiRequest', api)).toMatchSnapshot();
  });
});

describe('messages', () => {
  const api = secured([{ oauth: [] }, { key: [], session: [] }], {
    parameters: [
      { in: 'query', name: 'limit', required: true, schema: integer },
      { in: 'query', name: 'ids', explode: false, schema: list(integer) },
      { in: 'cookie', name: 'csrf', schema: integer },
    ],
    requestBody: { required: true, ...json(user) },
  });

  test('name every fault, and no credential', async () => {
    const sent = request('POST', '/a?limt=1&key=secret')
      .withQuery('ids', '1,2')
      .withCookie('csrf', 'secret')
      .withJson({ id: 1 })
      .build();
    expect(await failure(() => expect(sent).toMatchOpenApiRequest(api))).toMatchSnapshot();
  });

  test('under .not', () => {
    expect(
      failure(() =>
        expect(request('POST', '/a').build()).not.toMatchOpenApiRequest(documentWith({})),
      ),
    ).toMatchSnapshot();
  });

  test.each([
    ["another client's response", answer({})],
    ['a builder', request('GET', '/a')],
  ])('%s is refused', (_, subject) => {
    expect(misuse(subject, 'toMatchOpenApiRequest', api).split('\n').at(-1)).toMatchSnapshot();
  });
});

describe('a parameter', () => {
  const taking = (parameter) => documentWith({ parameters: [parameter] }, { openapi: '3.2.0' });

  test('for the whole query may be left out, unless it is required', async () => {
    const whole = { name: 'q', in: 'querystring', ...json(user) };
    expect(await requestFaults(taking(whole), '/a')).toEqual([]);
    expect(await requestFaults(taking({ ...whole, required: true }), '/a')).toHaveLength(1);
  });

  test('that was not sent may have a broken schema', async () => {
    const api = taking({ name: 'q', in: 'query', schema: { $ref: '#/nowhere' } });
    expect(await requestFaults(api, '/a')).toEqual([]);
  });

  test('that is past a limit is refused, and not taken for malformed', () => {
    const api = taking({ name: 'q', in: 'query', ...json(list({})) });
    const deep = new Request(`http://localhost/a?q=${'['.repeat(2000)}${']'.repeat(2000)}`, {
      method: 'POST',
    });
    expect(misuse(deep, 'toMatchOpenApiRequest', api)).toContain('limit');
  });
});
