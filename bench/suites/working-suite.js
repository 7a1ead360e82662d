import { cost, inPairs } from '../measure.js';
import { FILES, withSuites } from '../vitest-project.js';

// Every file checks a status, a JSON path, a schema and a small page, so it loads four engines.

const data = (number) => `
  import { expect, test } from 'vitest';
  const body = JSON.stringify({ user: { id: ${number}, name: 'Ada' } });
  const response = { status: 200, headers: { 'content-type': 'application/json' }, body };
  const user = { type: 'object', required: ['id'], properties: { id: { type: 'integer' } } };
  const schema = { type: 'object', required: ['user'], properties: { user } };
  const page = '<!doctype html><title>Cart</title><main><h1>Cart</h1><p id="total">12</p></main>';`;

const SUITES = {
  ours: {
    setup: 'expect-assertive/setup',
    source: (number) => `${data(number)}
      test('status', () => expect(response).toBeOk());
      test('path', () => expect(response).toHaveJsonPath('user.name', 'Ada'));
      test('schema', () => expect(response).toMatchJsonSchema(schema));
      test('page', () => expect(page).toContainElement('#total', '<p id="total">12</p>'));`,
  },
  noMatchers: {
    source: (number) => `${data(number)}
      test('status', () => expect(response.status).toBe(200));
      test('path', () => expect(JSON.parse(body).user.name).toBe('Ada'));
      test('schema', () => expect(typeof JSON.parse(body).user.id).toBe('number'));
      test('page', () => expect(page).toContain('<p id="total">12</p>'));`,
  },
  byHand: {
    source: (number) => `${data(number)}
      import Ajv from 'ajv';
      import { load } from 'cheerio';
      test('status', () => expect(response.status).toBe(200));
      test('path', () => expect(JSON.parse(body).user.name).toBe('Ada'));
      test('schema', () => expect(new Ajv().validate(schema, JSON.parse(body))).toBe(true));
      test('page', () => expect(load(page)('#total').toString()).toBe('<p id="total">12</p>'));`,
  },
};

export default function measure() {
  return withSuites(SUITES, async ({ ours, noMatchers, byHand }) => {
    const what = `A ${FILES}-file Vitest run: status, JSON path, schema, page`;
    return [
      cost({
        what,
        peer: 'built-in matchers only',
        ...(await inPairs(ours, noMatchers, 7)),
        atMost: 1.25,
      }),
      cost({
        what,
        peer: 'cheerio and Ajv by hand',
        ...(await inPairs(ours, byHand, 3)),
        atMost: 1,
      }),
    ];
  });
}
