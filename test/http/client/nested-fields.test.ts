import { request, testClient } from 'expect-assertive';
import express from 'express';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { usageError } from '../../support/messages.js';

const client = testClient(
  express()
    .set('query parser', 'extended')
    .use(express.urlencoded({ extended: true }), express.text({ type: 'multipart/*' }))
    .use(({ query, body }, response) => response.json({ query, body })),
);

test('objects take brackets, and lists of them an index', () => {
  const query = { user: { name: 'A B', tags: [1, 2], no: undefined }, lines: [{ n: 1 }, { n: 2 }] };
  const { url } = request('GET', '/').withQuery(query).withQuery('page', { size: 5 }).build();
  expect(decodeURIComponent(new URL(url).search)).toBe(
    '?user[name]=A+B&user[tags]=1&user[tags]=2&lines[0][n]=1&lines[1][n]=2&page[size]=5',
  );
});

test('a file may be nested', async () => {
  const form = { user: { name: 'Ada', photo: new File(['hi'], 'a.png') } };
  expect(await client.post('/', { form })).toHaveJsonPath(
    'body',
    /name="user\[name\]"\r\n\r\nAda[^]*name="user\[photo\]"; filename="a.png"/,
  );
});

test('Express reads back what was given', async () => {
  const text = fc.string({ unit: fc.constantFrom(...'a&=[]%+ é') });
  const groupOf = (value) =>
    fc.dictionary(fc.constantFrom('a', 'b c', 'é&='), value, { minKeys: 1, noNullPrototype: true });
  const texts = fc.array(text, { minLength: 2, maxLength: 3 });
  const items = fc.array(groupOf(text), { minLength: 1, maxLength: 3 });
  const fields = groupOf(groupOf(fc.oneof(text, texts, items, groupOf(text))));
  const property = fc.asyncProperty(fields, async (given) => {
    const response = await client.post('/', { query: given, form: given });
    expect(response).toEqualJson({ query: given, body: given });
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});

const circular = {};
circular.self = circular;

test.each([
  ['a cycle', { form: { user: circular } }],
  ['a bracket in a key', { form: { user: { 'a][admin': 1 } } }],
  ['null', { query: { user: { name: null } } }],
  ['a date', { form: { user: { born: new Date(0) } } }],
  ['a nested header', { headers: { a: { b: 1 } } }],
])('refuses %s', async (_, options) => {
  expect(await usageError(() => client.post('/', options))).toMatchSnapshot();
});
