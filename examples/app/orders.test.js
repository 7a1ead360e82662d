import { expectThat, testClient } from 'expect-assertive';
import { beforeEach, expect, test } from 'vitest';
import { createApp } from './app.js';

let client;

beforeEach(async () => {
  client = testClient(createApp());
  await client.post('/login', { form: { name: 'demo', password: 'open sesame' } });
});

test('the page lists the orders', async () => {
  const page = await client.get('/orders');

  expect(page).toRenderTemplate('orders');
  expect(page).toHaveTemplateContext('orders.*.id', [1, 2]);
  expect(page).toHaveTable('#orders', {
    header: ['Order', 'Product', 'Quantity'],
    rows: [
      ['1', 'Teapot', '2'],
      ['2', 'Cups, blue', '6'],
    ],
  });
  expect(page).toContainElement(
    'a.button',
    '<a href="/orders.csv" class="button">Download as CSV</a>',
  );
});

test('a form with errors comes back with what was typed', async () => {
  const page = await client.post('/orders', { form: { product: 'Kettle', quantity: 0 } });

  expect(page).toBeUnprocessable();
  expect(page).toHaveFormError('quantity', 'Order at least 1');
  expect(page).not.toHaveFormError('product');
  expect(page).toHaveHtmlScope('#new-order', (form) =>
    form
      .toContainElement('[name=product]', { attributes: { value: 'Kettle' } })
      .toHaveElementCount('.error', 1),
  );
});

test('a new order appears in the table, escaped', async () => {
  const form = { product: '<b>Kettle</b>', quantity: 1 };
  const page = await client.post('/orders', { form, follow: true });

  expect(page).toHaveNoFormErrors();
  expect(page).toSeeTextInOrder(['Cups, blue', '<b>Kettle</b>']);
  expect(page).not.toContainElement('#orders b');
});

test('the orders can be downloaded', async () => {
  expectThat(await client.get('/orders.csv'))
    .toBeDownload('orders.csv')
    .toHaveContentType('text/csv')
    .toHaveCsvHeader(['id', 'product', 'quantity'])
    .toHaveCsvRows([
      { product: 'Teapot', quantity: 2 },
      { product: 'Cups, blue', quantity: 6 },
    ]);
});

test('the API gives them as JSON', async () => {
  expectThat(await client.get('/api/orders'))
    .toBeOk()
    .toHaveJsonPath('count', 2)
    .toHaveJsonStructure({ orders: [{ id: 'integer', product: 'string', quantity: 'integer' }] })
    .toContainJson({ product: 'Teapot', quantity: 2 });

  expect(await client.get('/api/orders/2')).toHaveJsonPath('product', 'Cups, blue');
  expect(await client.get('/api/orders/9')).toBeNotFound();
});
