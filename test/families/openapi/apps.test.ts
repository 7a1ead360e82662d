import swagger from '@fastify/swagger';
import { createRoute, OpenAPIHono, z } from '@hono/zod-openapi';
import axios from 'axios';
import { openApi, testClient } from 'expect-assertive';
import express from 'express';
import Fastify from 'fastify';
import supertest from 'supertest';
import { describe, expect, onTestFinished, test } from 'vitest';
import { serve } from '../../support/http.js';
import { failure, misuse, usageError } from '../../support/messages.js';
import { integer, json, object, responseFaults, string, user } from './documents.js';

describe.each([
  ['2.0', {}],
  ['3.0', { openapi: {} }],
  ['3.1', { openapi: { openapi: '3.1.0' } }],
])('@fastify/swagger, writing %s', (version, options) => {
  async function start() {
    const app = Fastify();
    onTestFinished(() => app.close());
    await app.register(swagger, options);
    app.addSchema({ $id: 'User', ...user });
    const schema = {
      params: object({ id: integer }),
      querystring: object({ drift: string }),
      response: { 200: { $ref: 'User#' } },
    };
    app.get('/users/:id', { schema }, ({ params, query }, reply) =>
      // A string goes round the serializer.
      query.drift
        ? reply.type('application/json').send('{"id": "7", "name": "Ada"}')
        : { id: params.id, name: 'Ada' },
    );
    app.post(
      '/users',
      { schema: { body: { $ref: 'User#' }, response: { 201: { $ref: 'User#' } } } },
      ({ body }, reply) => reply.code(201).send(body),
    );
    app.get('/health', () => ({ ok: true }));
    await app.ready();
    return app;
  }

  test('fits its own document, until it drifts', async () => {
    const app = await start();
    const client = testClient(app, { openapi: app.swagger() });
    expect(await client.get('/users/7')).toBeOk();
    expect(await client.post('/users', { json: { id: 1, name: 'Ada' } })).toHaveStatus(201);
    expect(await responseFaults(await app.inject('/users/7?drift=1'), app.swagger())).toEqual([
      '$.id: must be an integer, received "7"',
    ]);
    expect(await responseFaults(await app.inject('/health'), app.swagger())).toHaveLength(
      version === '2.0' ? 1 : 0,
    );
    // Fastify turns the string into a number, so it accepts what its document forbids.
    await expect(client.post('/users', { json: { id: '1', name: 'Ada' } })).rejects.toThrow(
      'toMatchOpenApiRequest',
    );
  });
});

test.each([
  ['3.0.0', 'getOpenAPIDocument'],
  ['3.1.0', 'getOpenAPI31Document'],
])('Hono with zod-openapi, writing %s', async (openapi, generate) => {
  const Team = z.object({ name: z.string() }).openapi('Team');
  const Card = z.object({ kind: z.literal('card'), last4: z.string() }).openapi('Card');
  const Cash = z.object({ kind: z.literal('cash') }).openapi('Cash');
  const User = z
    .object({
      id: z.int(),
      team: Team.nullable(),
      pays: z.discriminatedUnion('kind', [Card, Cash]).nullable(),
    })
    .openapi('User');
  const users = [
    { id: 0, team: null, pays: null },
    { id: 1, team: { name: 'A' }, pays: { kind: 'card', last4: '4242' } },
    { id: 2, team: { name: 7 }, pays: { kind: 'card' }, passwordHash: 'x' },
  ];
  const route = createRoute({
    method: 'get',
    path: '/users/{id}',
    request: { params: z.object({ id: z.coerce.number() }) },
    responses: { 200: { description: '', ...json(User) } },
  });
  const app = new OpenAPIHono()
    .basePath('/api')
    .openapi(route, (c) => c.json(users[c.req.valid('param').id]));
  const api = openApi(app[generate]({ openapi, info: { title: 'Shop', version: '1' } }), {
    extraProperties: 'fail',
  });

  for (const id of [0, 1]) {
    expect(await testClient(app, { openapi: api }).get(`/api/users/${id}`)).toBeOk();
  }
  const faults = await responseFaults(await testClient(app).get('/api/users/2'), api);
  expect(faults.map((fault) => fault.split(':')[0])).toEqual([
    '$.team.name',
    '$.pays.last4',
    '$.passwordHash',
  ]);
});

describe('clients', () => {
  const session = { in: 'cookie', name: 'sid', required: true, schema: string };
  const api = {
    openapi: '3.2.0',
    paths: {
      '/users': { post: { requestBody: json(user), responses: { 201: json(user), 400: {} } } },
      '/login': { post: { requestBody: json(user), responses: { 303: {} } } },
      '/old': { get: { responses: { 301: {} } } },
      '/me': { get: { parameters: [session], responses: { 200: json(user) } } },
      '/crash': { get: { responses: { 200: {} } } },
      '/events': {
        get: {
          responses: {
            200: { content: { 'text/event-stream': { itemSchema: { required: ['id'] } } } },
          },
        },
      },
    },
  };
  const ada = { id: 1, name: 'Ada' };
  const app = express()
    .use(express.json())
    .post('/users', ({ body }, response) => response.status(body.name ? 201 : 400).json(ada))
    .post('/login', (_, response) => response.cookie('sid', '1').redirect(303, '/me'))
    .get('/old', (_, response) => response.redirect('/me'))
    .get('/me', (_, response) => response.json(ada))
    .get('/crash', () => {
      throw new Error('No database');
    })
    .get('/events', ({ query }, response) =>
      response.type('text/event-stream')[query.ends ? 'end' : 'write']('data: 1\n\n'),
    );

  test('supertest and axios tell the request, and fetch only its URL', async () => {
    const server = await serve(app);
    onTestFinished(server.close);
    expect(await supertest(app).get('/me?a=1')).toMatchOpenApi(api);
    expect(await axios.get('/me', { baseURL: server.url, proxy: false })).toMatchOpenApi(api);
    const fetched = await fetch(`${server.url}/me`);
    expect(misuse(fetched, 'toMatchOpenApi', api)).toContain("does not tell its request's method,");
    await expect(fetched).toMatchOpenApi(api, { operation: 'GET /me' });
  });

  test('testClient keeps the request that it sent, cookies included', async () => {
    const client = testClient(app);
    expect(await client.get('/me')).not.toMatchOpenApiRequest(api);
    expect(await client.post('/login', { json: ada, follow: true })).toMatchOpenApiRequest(api);
    expect(await client.post('/login', { json: {}, follow: true })).not.toMatchOpenApiRequest(api);
    expect(await client.get('/me')).toMatchOpenApiRequest(api);
  });

  describe('the option openapi', () => {
    const client = testClient(app, { openapi: api }).withHeaders({ accept: '*/*' });

    test('lets a test send a bad request, but not the app accept one', async () => {
      expect(await client.post('/users', { json: {} })).toHaveStatus(400);
      expect(
        await failure(() => client.post('/users', { json: { name: 'Ada' } })),
      ).toMatchSnapshot();
    });

    test("shows what the server threw, and points at the test's line", async () => {
      const error = await client.get('/crash').catch((thrown) => thrown);
      expect(error.message).toContain('must be 200, received 500');
      expect(error.message).toContain('Error: No database');
      expect(error.stack.match(/^ +at .*/m)[0]).toContain('apps.test.ts');
    });

    test('checks each step of a redirect', async () => {
      expect(await client.post('/login', { json: ada, follow: true })).toBeOk();
      await expect(client.get('/old', { follow: true })).rejects.toThrow(
        'must be 301, received 302',
      );
    });

    test('does not wait for the end of a stream, as the matcher does', async () => {
      expect(await client.get('/events')).toBeOk();
      expect(await responseFaults(await client.get('/events?ends=1'), api)).toEqual([
        '$[0].id: is required, but missing',
      ]);
    });

    test('a bad document is refused at once', () => {
      expect(usageError(() => testClient(app, { openapi: {} }))).toContain('is not OpenAPI');
    });
  });
});
