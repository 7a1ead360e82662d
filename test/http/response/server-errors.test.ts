import { record, testClient } from 'expect-assertive';
import { describe, expect, test } from 'vitest';
import { samples } from '../../contract/samples.js';

const FAMILIES = ['status', 'headers', 'cookies', 'body', 'json', 'schema', 'html', 'mcp', 'app'];
const calls = Object.assign({}, ...(await Promise.all(FAMILIES.map((name) => samples[name]()))));

const answer = (status, type, body) =>
  testClient((request) => {
    record(request, { session: {}, templates: [], error: new TypeError('No such order') });
    return new Response(body, { status, headers: { 'content-type': type } });
  }).get('/');

async function messageOf(assertion) {
  try {
    await assertion();
  } catch (error) {
    return error.message;
  }
}

describe.each([
  [500, 'application/json', '{"message":"Oops"}'],
  [422, 'application/json', '{"errors":{"b":"Oops"}}'],
  [500, 'text/html', '<h1>Oops</h1>'],
  [500, 'text/plain', ''],
])('on a %i of %s, what the server threw is shown once', (status, type, body) => {
  test('by every matcher that is red, with or without .not', async () => {
    const response = await answer(status, type, body);
    const silent = [];
    for (const [name, [, ...args]] of Object.entries(calls)) {
      const plain = await messageOf(() => expect(response)[name](...args));
      const message = plain ?? (await messageOf(() => expect(response).not[name](...args)));
      if (message.split('TypeError: No such order').length !== 2) silent.push(name);
    }
    expect(silent).toEqual([]);
  });
});
