import { expectThat, json } from 'expect-assertive';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatPath } from '../../../src/formats/json/index.js';
import { plainResponse, slowResponse } from '../../support/http.js';
import { failure, misuse, usageError } from '../../support/messages.js';

const data = {
  users: [
    { id: 1, name: 'Ada', email: null, tags: ['admin'] },
    { id: 2, name: 'Bo', email: 'bo@example.com', tags: [] },
  ],
  byId: { 1: 'Ada' },
  'app.version': '2.0',
  total: 2,
};
const text = JSON.stringify(data);
const response = { ...plainResponse(200, {}, text), method: 'GET', url: '/users' };

describe('paths', () => {
  test.each([
    ['users.0.name', 'Ada'],
    ['users[1].name', 'Bo'],
    ['users[-1].id', 2],
    ['users.-2.id', 1],
    ['users.0.email', null],
    ['byId.1', 'Ada'],
    ['["app.version"]', '2.0'],
    ["['users'][0]['id']", 1],
    [['app.version'], '2.0'],
    [['users', -1, 'name'], 'Bo'],
    [['users', '0', 'name'], 'Ada'],
    ['users.*.id', [1, 2]],
    ['users[*].tags[*]', ['admin']],
    ['byId.*', ['Ada']],
    ['$', data],
    ['$.users[-1].name', 'Bo'],
    ['$..id', [1, 2]],
    ['$.users[?@.id > 1].name', ['Bo']],
    ['$.users[?@.id > 0 && !(@.missing == 1)].id', [1, 2]],
    ['$.users[?match(@.name, "A.*")].id', [1]],
  ])('%j', (path, value) => {
    expect(text).toHaveJsonPath(path, value);
    expect(() => expect(text).not.toHaveJsonPath(path)).toThrow('nothing at');
  });

  test.each([
    'users.length',
    'users.2',
    'users[-3]',
    'users.01',
    'users.0.name.0',
    'users.0.name.length',
    'users.0.email.x',
    'constructor',
    '__proto__',
    'toString',
    'users.*.password',
    'total.*',
    ['*'],
    '$.byId[1]',
    '$.users["0"]',
    '$..constructor',
    '$.users[?match(@.id, "1")]',
  ])('%j is not there', (path) => {
    expect(text).not.toHaveJsonPath(path);
  });

  test('JSONPath counts characters, not UTF-16 units', () => {
    expect(['😀', 'ab']).toHaveJsonPath('$[?length(@) == 1]', ['😀']);
  });

  test('what is not a path is refused', () => {
    const paths = ['', [], [1.5], 7, 'a..b', 'a[?(@.b)]', '$schema', '$.a['];
    expect(paths.map((path) => misuse(text, 'toHaveJsonPath', path))).toMatchSnapshot();
    expect(misuse(text, 'toHaveJsonPath', '$.users[?search(@.name, "\\\\d")]')).toMatchSnapshot();
  });

  test('any keys lead to their value, and so does the path that messages print', () => {
    const key = fc.oneof(fc.string({ unit: 'grapheme' }), fc.constant('__proto__'), fc.nat(3));
    const property = fc.property(fc.array(key, { minLength: 1 }), (keys) => {
      const document = keys.reduceRight(
        (inner, key) =>
          typeof key === 'number' ? [...Array(key).fill(0), inner] : { [key]: inner },
        'found',
      );
      expect(document).toHaveJsonPath(keys, 'found');
      expect(document).toHaveJsonPath(formatPath(keys), 'found');
    });
    fc.assert(property, { seed: 1 });
  });

  test('any text is either followed or refused', () => {
    const path = fc.string({ unit: fc.constantFrom(...'$.[]*"\'-01a?@ ') });
    const property = fc.property(path, (path) => {
      try {
        expect({ a: [{ a: 1 }] }).toHaveJsonPath(path);
      } catch (error) {
        expect(['Error', 'UsageError']).toContain(error.name);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe('toHaveJsonPath', () => {
  test('takes patterns at any depth, and dates as they are sent', () => {
    expect(response).toHaveJsonPath('users.0', {
      id: expect.any(Number),
      name: /^A/,
      email: null,
      tags: (tags) => tags.length === 1,
    });
    expect(response).toHaveJsonPath('users.*.name', expect.arrayContaining(['Bo']));
    expect('{"at":"1970-01-01T00:00:00.000Z"}').toHaveJsonPath('at', new Date(0));
    expect({ response }).toEqual({ response: expect.toHaveJsonPath('total', 2) });
  });

  test('converts nothing', () => {
    for (const value of [true, '1', [1]]) expect('{"a":1}').not.toHaveJsonPath('a', value);
    expect('{}').not.toHaveJsonPath('a', null);
  });

  test.each([
    ['users.0.name', 'Bo'],
    ['users.0', { id: 1, name: 'Ida', email: null, tags: expect.any(Array) }],
    ['users.0.nmae', 'Ada'],
    ['users.5.name'],
    ['users.name'],
    ['users.length', 2],
    ['app.version'],
    ['users.0.email.domain'],
    ['users.1.tags.*'],
    ['$.users[?@.id > 2]'],
  ])('fails on %s', (...args) => {
    expect(failure(() => expect(response).toHaveJsonPath(...args))).toMatchSnapshot();
  });

  test('shows the body of an error', () => {
    const refusal = plainResponse(401, {}, '{"error": "Token expired"}');
    expect(failure(() => expect(refusal).toHaveJsonPath('users'))).toMatchSnapshot();
  });

  test('fails under .not', () => {
    expect(failure(() => expect('{"a": [1]}').not.toHaveJsonPath('a[0]'))).toMatchSnapshot();
    expect(failure(() => expect(response).not.toHaveJsonPath('$..email'))).toMatchSnapshot();
    expect(failure(() => expect(response).not.toHaveJsonPath('total', 2))).toMatchSnapshot();
  });

  test('misuse', () => {
    expect(misuse(text, 'toHaveJsonPath', 'total', undefined)).toMatchSnapshot();
    expect(misuse(text, 'toHaveJsonPath', 'users.*.name', 'Ada')).toMatchSnapshot();
    expect(misuse(text, 'toHaveJsonPath', 'total', NaN)).toMatchSnapshot();
  });
});

describe('toHaveJsonCount', () => {
  test('counts items, keys and matches', () => {
    expectThat(response)
      .toHaveJsonCount(4)
      .toHaveJsonCount('users', 2)
      .toHaveJsonCount('users.0', { min: 1, max: 4 })
      .toHaveJsonCount('users.*.tags.*', 1)
      .toHaveJsonCount('$.users[?@.banned]', 0)
      .not.toHaveJsonCount('users', 3);
  });

  test.each([['users', 3], [{ max: 1 }], ['$..id', 3], ['users.0.name', 3], ['$.usres[*]', 0]])(
    'fails on %j',
    (...args) => {
      expect(failure(() => expect(response).toHaveJsonCount(...args))).toMatchSnapshot();
    },
  );

  test('fails on a wildcard over something that has no members', () => {
    expect(() => expect({ users: null }).toHaveJsonCount('users.*', 0)).toThrow('is null');
    expect(() => expect({ users: 'x' }).toHaveJsonCount('$.users[?@.banned]', 0)).toThrow('is "x"');
  });

  test('under .not, needs something to count', () => {
    expect(failure(() => expect('[]').not.toHaveJsonCount(0))).toMatchSnapshot();
    expect(usageError(() => expect(text).not.toHaveJsonCount('usres', 0))).toMatchSnapshot();
    expect(usageError(() => expect(text).not.toHaveJsonCount('total', 0))).toMatchSnapshot();
  });

  test('misuse', () => {
    expect(misuse(text, 'toHaveJsonCount', 'users')).toMatchSnapshot();
    expect(misuse(text, 'toHaveJsonCount', undefined, 4)).toContain('The path must be');
  });
});

describe('toHaveJsonType', () => {
  const TYPES = ['string', 'number', 'integer', 'boolean', 'null', 'array', 'object'];

  test.each([
    ['"1"', ['string']],
    ['1.5', ['number']],
    ['1.0', ['number', 'integer']],
    ['9007199254740993', ['number', 'integer']],
    ['false', ['boolean']],
    ['null', ['null']],
    ['[]', ['array']],
    ['{}', ['object']],
  ])('%s is %j and nothing else', (text, types) => {
    for (const type of types) expect(text).toHaveJsonType(type);
    expect(text).not.toHaveJsonType(TYPES.filter((type) => !types.includes(type)));
  });

  test('asks about each value that a path selects', () => {
    expect(text).toHaveJsonType('users.*.email', ['string', 'null']);
    expect(text).not.toHaveJsonType('users.*.email', 'number');
    expect(failure(() => expect(text).toHaveJsonType('users.*.email', 'string'))).toMatchSnapshot();
    expect(failure(() => expect(text).not.toHaveJsonType('$..email', 'string'))).toMatchSnapshot();
    expect(
      failure(() => expect([{ id: 1 }, {}]).toHaveJsonType('*.id', 'number')),
    ).toMatchSnapshot();
    expect(failure(() => expect([]).toHaveJsonType('*', 'number'))).toContain('an empty array');
  });

  test('fails', () => {
    expect(failure(() => expect(response).toHaveJsonType(['array', 'null']))).toMatchSnapshot();
    expect(usageError(() => expect(text).not.toHaveJsonType('totl', 'null'))).toMatchSnapshot();
  });

  test('misuse', () => {
    expect(misuse(text, 'toHaveJsonType', 'total', 'interger')).toMatchSnapshot();
    expect(misuse(text, 'toHaveJsonType', 'total', [])).toMatchSnapshot();
  });
});

describe('scopes', () => {
  test('nest, and take every matcher', () => {
    expect(response).toHaveJsonScope('users', (users) =>
      users.toHaveLength(2).toHaveJsonScope('0', (ada) => {
        ada.toMatchObject({ id: 1 }).not.toHaveJsonPath('password');
        expect(ada).toHaveJsonPath('$.name', 'Ada');
        return ada.value.id === 1;
      }),
    );
    json(response, 'users').sequence((ada) => ada.toContainJson({ id: 1 }), data.users[1]);
    json(json(response, 'users'), '0.name').toBe('Ada').toHaveJsonType('string');
    json(text, 'users.0.email').toBeNull().toEqualJson(null);
    json(text, 'users.*.id').toHaveJsonType('array').toEqual([1, 2]);
  });

  test('a part is never read again as JSON text or as a response', () => {
    json({ note: '[1]' }, 'note').toHaveJsonType('string');
    json({ reply: plainResponse(200, {}, '{}') }, 'reply').toHaveJsonPath('status', 200);
  });

  test('failures give the whole path', () => {
    const nested = (users) => users.toHaveJsonScope('1', (bo) => bo.toHaveJsonPath('name', 'Ada'));
    expect(failure(() => expect(response).toHaveJsonScope('users', nested))).toMatchSnapshot();
    expect(failure(() => json(text, 'users.*.id').each().toBeLessThan(2))).toMatchSnapshot();
    expect(failure(() => json(text, '$..tags').toHaveJsonCount('1', 1))).toContain(
      '$.users[1].tags',
    );
    expect(failure(() => json(text, 'users.1.tags').each())).toMatchSnapshot();
  });

  test('fail on a missing path, and on a callback that returns false', () => {
    expect(failure(() => expect(response).toHaveJsonScope('user', () => true))).toMatchSnapshot();
    expect(failure(() => expect(response).toHaveJsonScope('total', () => false))).toMatchSnapshot();
    expect(failure(() => json(response, 'user'))).toMatchSnapshot();
  });

  test('wait only when they must', async () => {
    const { value } = await json(slowResponse(text), 'users.0').toHaveJsonPath('id', 1);
    expect(value).toEqual(data.users[0]);
    expect(await failure(() => json(slowResponse(text), 'user'))).toContain('no key "user"');
    const late = async (total) => (await total).toBe(3);
    expect(await failure(() => expect(text).toHaveJsonScope('total', late))).toContain(
      'At $.total',
    );

    const pending = json(slowResponse(text));
    expect(usageError(() => pending.value)).toContain('Await the scope first');
    await expect(pending).toHaveJsonPath('total', 2);
  });

  test('misuse', () => {
    expect(
      usageError(() => expect(text).not.toHaveJsonScope('total', () => true)),
    ).toMatchSnapshot();
    expect(usageError(() => expect(text).toHaveJsonScope('total'))).toMatchSnapshot();
    expect(usageError(() => json(Promise.resolve(text)))).toMatchSnapshot();
    expect(usageError(() => json(text, undefined))).toContain('The path must be');
    expect(usageError(() => json(text, 'byId').each())).toMatchSnapshot();
  });
});
