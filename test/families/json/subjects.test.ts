import axios from 'axios';
import { expectThat, json } from 'expect-assertive';
import fc from 'fast-check';
import request from 'supertest';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { plainResponse, serve } from '../../support/http.js';
import { failure, misuse } from '../../support/messages.js';
import { configureForTest } from '../../support/settings.js';

const BIG = '{"id": 9007199254740993, "name": "Zoë", "mass": 6e23}';

const server = await serve(({ url }, response) => {
  const isError = url === '/error';
  response.writeHead(isError ? 500 : 200, {
    'content-type': isError ? 'text/html' : 'application/json',
  });
  response.end(isError ? '<!doctype html>\n<h1>Something broke</h1>' : BIG);
});
afterAll(server.close);

describe('subjects', () => {
  test('responses, text and bytes', async () => {
    await expect(await fetch(server.url)).toHaveJsonPath('name', 'Zoë');
    for (const subject of [
      await request(server.url).get('/'),
      await axios.get(server.url),
      plainResponse(200, {}, { name: 'Zoë' }),
      `\ufeff${BIG}\r\n`,
      new TextEncoder().encode(BIG),
      Buffer.from(`\ufeff${BIG}`, 'utf16le'),
    ]) {
      expect(subject).toHaveJsonPath('name', 'Zoë');
    }
  });

  test('data that only resembles a response is data', () => {
    expect({ status: 'active', body: '{}' }).toHaveJsonPath('body', '{}');
    expect({ id: 1, status: 200, headers: {}, body: '{}' }).toHaveJsonPath('status', 200);
  });

  test('data is judged as it would be sent', () => {
    class User {
      name = new String('Ada');
      greet = () => 'hello';
    }
    const shared = { toJSON: (key) => `at ${key}` };
    expect({
      at: new Date(0),
      url: new URL('https://example.com'),
      gone: undefined,
      list: [undefined, shared],
      shared,
      user: new User(),
    }).toEqualJson({
      at: '1970-01-01T00:00:00.000Z',
      url: 'https://example.com/',
      list: [null, 'at 1'],
      shared: 'at shared',
      user: { name: 'Ada' },
    });
    expect({ gone: undefined }).not.toHaveJsonPath('gone');
  });

  test('data that JSON cannot carry is refused', () => {
    const cycle = { children: [] };
    cycle.children.push(cycle);
    const subjects = [
      { price: NaN },
      { users: [new Map([['a', 1]])] },
      cycle,
      { at: new Date('never') },
      { user: Promise.resolve({}) },
      { error: Object.assign(new Error('No'), { code: 1 }) },
      () => ({}),
    ];
    expect(subjects.map((subject) => misuse(subject, 'toHaveJsonPath', 'a'))).toMatchSnapshot();
  });

  test('invalid JSON is refused, with its position', async () => {
    expect(
      await misuse(await fetch(`${server.url}/error`), 'toHaveJsonPath', 'x'),
    ).toMatchSnapshot();
    expect(misuse(plainResponse(204), 'toHaveJsonPath', 'x')).toMatchSnapshot();
    const texts = ['{\n  "a": 1,\n}', `[${'1,'.repeat(900)}NaN${',1'.repeat(900)}]`, '{"a": "b'];
    expect(texts.map((text) => misuse(text, 'toHaveJsonPath', 'x'))).toMatchSnapshot();
  });

  test('text is read as JSON.parse reads it, or refused', () => {
    const damage = fc.tuple(fc.nat(30), fc.constantFrom('', ...'"\\,:[]{}-.e0 \n\u00a0/'));
    const property = fc.property(fc.json(), damage, (valid, [at, character]) => {
      const text = valid.slice(0, at) + character + valid.slice(at + 1);
      let parsed;
      try {
        parsed = JSON.parse(text);
      } catch {
        expect(misuse(text, 'toHaveJsonType', 'null')).toMatch(/\(position \d+\)|is empty/);
        return;
      }
      const rounded = (_, value) => (typeof value === 'bigint' ? Number(value) : value);
      expect(JSON.stringify(json(text).value, rounded)).toBe(JSON.stringify(parsed));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe('a body', () => {
  test('is parsed once', () => {
    const text = '{"parsed": "once"}';
    const parse = vi.spyOn(JSON, 'parse');
    onTestFinished(() => parse.mockRestore());
    expectThat(text).toHaveJsonPath('parsed').toHaveJsonCount(1).toContainJson({ parsed: 'once' });
    expect(parse.mock.calls.filter(([source]) => source === text)).toHaveLength(1);
  });

  test('cannot be changed through a scope or a predicate', () => {
    const text = '{"ids": [2, 1]}';
    const ids = json(text, 'ids');
    ids.value.push(3);
    ids.toEqual([2, 1]);
    const sorts = (list) => list.sort().length > 0;
    expect(text).toHaveJsonPath('ids', sorts);
    expect(text).toContainJson({ ids: sorts });
    expect(text).toEqualJson({ ids: expect.toSatisfy(sorts) });
    expect(text).toEqualJson({ ids: [2, 1] });
  });

  test('that is data is read afresh', () => {
    const data = { count: 1 };
    const response = plainResponse(200, {}, data);
    for (const subject of [data, response]) expect(subject).toHaveJsonPath('count', 1);
    data.count++;
    for (const subject of [data, response]) expect(subject).toHaveJsonPath('count', 2);
  });
});

describe('big integers', () => {
  test('are exact', async () => {
    expectThat(await request(server.url).get('/'))
      .toHaveJsonPath('id', 9007199254740993n)
      .not.toHaveJsonPath('id', 9007199254740992n)
      .not.toHaveJsonPath('id', 1)
      .toHaveJsonPath('mass', 6e23);
    expect('[9007199254740992]').not.toEqualJson([9007199254740993n]);
    expect('[9007199254740993.0]').toEqualJson([9007199254740993n]);
    expect('[1, 9007199254740991]').toEqualJson([1n, 9007199254740991]);
    expect({ id: 9007199254740993n, small: 1n }).toEqualJson({ id: 9007199254740993n, small: 1 });
  });

  test('leave strings, keys and fractions alone', () => {
    const property = fc.property(fc.bigInt({ min: 2n ** 53n }), fc.string(), (big, text) => {
      const string = JSON.stringify(`${text} ${big}`);
      const body = `{${string}: [-${big}, "${big}", 0.${big}], "__proto__":${big}}`;
      expect(json(body).value).toEqual({
        [`${text} ${big}`]: [-big, `${big}`, Number(`0.${big}`)],
        ['__proto__']: big,
      });
    });
    fc.assert(property, { seed: 1 });
  });

  test('compare exactly in JSONPath filters, and in any order', () => {
    const ids = '[9007199254740992, 9007199254740993, 5]';
    expect(ids).toHaveJsonPath('$[?@ == 9007199254740993]', [9007199254740993n]);
    expect(ids).toHaveJsonCount('$[?@ > 5.5]', 2);
    expect(ids).toEqualJson([5, 9007199254740993n, 9007199254740992n], { anyOrder: true });
    expect(ids).not.toEqualJson([5, 9007199254740993n, 9007199254740993n], { anyOrder: true });
  });

  test('are not compared with a number that may have been rounded', async () => {
    expect(misuse(BIG, 'toHaveJsonPath', 'id', 2 ** 53)).toMatchSnapshot();
    expect(
      misuse(`[${BIG}, 1]`, 'toEqualJson', [1, JSON.parse(BIG)], { anyOrder: true }),
    ).toContain('Write it as a bigint');

    const parsed = await axios.get(server.url);
    expect(misuse(parsed, 'toHaveJsonPath', 'id', 9007199254740993n)).toMatchSnapshot();
    expect(misuse(parsed, 'toHaveJsonPath', 'id', 2 ** 53)).toContain('digits may be lost');
    expect(misuse(parsed.data, 'toContainJson', { id: 2n ** 53n })).toContain('digits may be lost');
    expect(parsed).toHaveJsonPath('mass', 6e23);
    const asText = await axios.get(server.url, { responseType: 'text' });
    expect(asText).toHaveJsonPath('id', 9007199254740993n);
  });
});

describe('hard inputs', () => {
  const nested = (depth, leaf = '1') => `${'[0,'.repeat(depth)}${leaf}${']'.repeat(depth)}`;

  test('nesting up to the limit is read', () => {
    const text = nested(999, '{"id": 9007199254740993}');
    const expected = JSON.parse(nested(999, '{}'), (_, value) =>
      value.constructor === Object ? { id: expect.any(BigInt) } : value,
    );
    expectThat(text)
      .toHaveJsonCount('$..id', 1)
      .toContainJson({ id: 9007199254740993n })
      .toEqualJson(expected)
      .toEqualJson(expected, { anyOrder: true });
    expect(failure(() => expect(nested(1000)).toEqualJson(expected))).toContain('- Expected');
  });

  test('a difference deep in unordered arrays is found without trying pairs again', () => {
    const expected = JSON.parse(nested(60, '2'));
    const message = failure(() => expect(nested(60)).toEqualJson(expected, { anyOrder: true }));
    expect(message).toContain('First difference at $[1][1]');
  });

  test('nesting past it is refused', () => {
    expect(misuse(nested(1001), 'toHaveJsonCount', 2)).toMatchSnapshot();
    for (const subject of [nested(100_000), '['.repeat(100_000), JSON.parse(nested(1001))]) {
      expect(misuse(subject, 'toHaveJsonCount', 2)).toContain('limit of 1,000 levels');
    }
  });

  test('a changed limit applies to a body that was read before', () => {
    expect('[[[1]]]').toHaveJsonCount(1);
    configureForTest({ maxDepth: 2 });
    expect(misuse('[[[1]]]', 'toHaveJsonCount', 1)).toContain('limit of 2 levels');
  });

  test('an integer of endless digits is refused', () => {
    expect(misuse('1'.repeat(10_001), 'toHaveJsonType', 'integer')).toContain('10,000 digits');
  });

  test('200,000 siblings', () => {
    const numbers = Array.from({ length: 200_000 }, (_, index) => index);
    json(numbers).toHaveJsonCount('$[*]', numbers.length).toHaveJsonType('*', 'integer');
    const message = failure(() => expect(numbers).toHaveJsonStructure(['string']));
    expect(message).toContain('… and 199,980 more');
    expect(failure(() => expect(numbers).toEqualJson(numbers.slice(0, -1)))).toMatchSnapshot();
  });

  test('__proto__ is a key like any other', () => {
    const text = '{"__proto__": {"admin": true}}';
    expectThat(text)
      .toHaveJsonPath('__proto__.admin', true)
      .not.toHaveJsonPath('admin')
      .not.toEqualJson({})
      .toEqualJson(JSON.parse(text))
      .toHaveJsonStructure({ ['__proto__']: { admin: 'boolean' } }, { exact: true });
    expect(Object.keys(json(JSON.parse(text)).value)).toEqual(['__proto__']);
  });
});
