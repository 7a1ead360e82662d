import { expectThat, testClient } from 'expect-assertive';
import { expect, test } from 'vitest';
import { createApp } from './app.js';

const credentials = { name: 'demo', password: 'open sesame' };

test('a visitor is sent to the login page', async () => {
  const client = testClient(createApp());

  expect(await client.get('/orders')).toRedirect('/login');
  expect(await client.get('/orders.csv')).toRedirect('/login');
  expect(await client.get('/api/orders')).toBeUnauthorized();
  expectThat(await client.get('/login'))
    .toRenderTemplate('login')
    .toContainElement('input[name=password]', { attributes: { type: 'password' } })
    .toBeValidHtml();
});

test('a wrong password is refused', async () => {
  const form = { ...credentials, password: 'guess' };
  const response = await testClient(createApp()).post('/login', { form });

  expect(response).toBeUnauthorized();
  expect(response).toHaveFormError(null, 'Wrong name or password');
  expect(response).toSeeText('Wrong name or password');
  expect(response).not.toHaveSession('user');
});

test('logging in starts a session, and logging out ends it', async () => {
  const client = testClient(createApp());

  expectThat(await client.post('/login', { form: credentials }))
    .toRedirect('/orders', 303)
    .toHaveCookie('sid', { httpOnly: true, sameSite: 'Lax' })
    .toHaveSession('user', { id: 1, name: 'demo' });
  expect(await client.get('/orders')).toSeeText('Logged in as demo');

  expectThat(await client.post('/logout'))
    .toExpireCookie('sid')
    .not.toHaveSession('user');
  expect(await client.get('/orders')).toRedirect('/login');
});
