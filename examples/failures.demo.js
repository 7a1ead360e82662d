import { testClient } from 'expect-assertive';
import { beforeAll, expect, test } from 'vitest';
import { createApp } from './app/app.js';

// Each of these is wrong on purpose, to show what a failure looks like.
const client = testClient(createApp());
beforeAll(() => client.post('/login', { form: { name: 'demo', password: 'open sesame' } }));

test('a status', async () => {
  expect(await client.get('/api/orders/9')).toBeOk();
});

test('a JSON path', async () => {
  expect(await client.get('/api/orders')).toHaveJsonPath('orders[0].quantiy', 2);
});

test('an element', async () => {
  expect(await client.get('/orders')).toContainElement(
    '#orders tbody tr:last-child',
    '<tr><td>2</td><td>Cups, green</td><td>6</td></tr>',
  );
});
