import http from 'node:http';
import https from 'node:https';
import { request, testClient } from 'expect-assertive';
import express from 'express';
import session from 'express-session';
import Fastify from 'fastify';
import { Hono } from 'hono';
import Koa from 'koa';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { failure, usageError } from '../../support/messages.js';

const origin = 'https://shop.test';
const urlOf = ({ protocol, host, url }) => `${protocol}://${host}${url}`;

describe.each([
  ['Express', express().use((sent, response) => response.send(urlOf(sent)))],
  ['Fastify', Fastify().get('/*', urlOf)],
  ['Koa', new Koa().use((context) => void (context.body = context.href))],
  ['Hono', new Hono().get('*', (context) => context.text(context.req.url))],
])('%s', (_, app) => {
  test('sees the origin, and only from that client', async () => {
    const client = testClient(app, { origin });
    expect(await client.get('/a?b=1')).toHaveBody('https://shop.test/a?b=1');
    expect(await testClient(app).get('/a')).toHaveBody('http://localhost/a');
    expect(await client.request(request('GET', '/a').build())).toHaveBody('https://shop.test/a');
    const withPort = testClient(app, { origin: new URL('http://shop.test:8080') });
    expect(await withPort.withToken('t').get('/')).toHaveBody('http://shop.test:8080/');
  });
});

const shop = express()
  .use(
    session({
      secret: 'secret',
      resave: false,
      saveUninitialized: false,
      cookie: { secure: true, domain: 'shop.test' },
    }),
  )
  .post('/login', ({ session }, response) => {
    session.user = 'ada';
    response.redirect(`${origin}/me`);
  })
  .get('/me', ({ session }, response) => response.json({ user: session.user }));

test('the jar and toRedirect see it', async () => {
  const client = testClient(shop, { origin });
  const login = await client.post('/login');
  expect(login).toRedirect('/me');
  expect(login).toRedirect({ host: 'shop.test' });
  expect(await client.get('/me')).toHaveJsonPath('user', 'ada');
  expect(failure(() => expect(login).toBeOk())).toContain('POST https://shop.test/login → 302');
});

test('a redirect to it stays in this process', async () => {
  // Were it to leave the process, this spy would stop it.
  const refuse = () => {
    throw new Error('The request left the process.');
  };
  const spies = [http, https].map((module) =>
    vi.spyOn(module, 'request').mockImplementation(refuse),
  );
  onTestFinished(() => spies.forEach((spy) => spy.mockRestore()));
  const app = new Hono()
    .get('/go', (context) => context.redirect(context.req.query('to')))
    .get('/me', (context) => context.json({ host: context.req.header('host') }));
  const client = testClient(app, { origin });
  for (const [from, to] of [
    ['/go', 'https://shop.test/me'],
    ['/go', 'http://shop.test:8080/me'],
    ['http://localhost/go', 'https://shop.test/me'],
  ]) {
    const response = await client.get(from, { query: { to }, follow: true });
    expect(response).toHaveJsonPath('host', new URL(to).host);
  }
});

test.each([
  ['no scheme', shop, { origin: 'shop.test' }],
  ['a path', shop, { origin: 'https://shop.test/api' }],
  ['a password', shop, { origin: 'https://ada:secret@shop.test' }],
  ['a base URL', 'http://localhost', { origin }],
  ['a misspelt option', shop, { orign: origin }],
  ['the origin alone', shop, origin],
])('refuses %s', (_, app, options) => {
  expect(usageError(() => testClient(app, options))).toMatchSnapshot();
});
