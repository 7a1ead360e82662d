import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import fastifyCookie from '@fastify/cookie';
import fastifySession from '@fastify/session';
import fastifyView from '@fastify/view';
import ejs from 'ejs';
import { dd, dump, expectThat, json, observe, record, testClient } from 'expect-assertive';
import express5 from 'express';
import session from 'express-session';
import express4 from 'express4';
import Fastify from 'fastify';
import { Hono } from 'hono';
import Koa from 'koa';
import supertest from 'supertest';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { plainResponse, slowResponse } from '../../support/http.js';
import { failure, misuse, usageError } from '../../support/messages.js';

const views = fileURLToPath(new URL('fixtures/views', import.meta.url));
const secret = 'a secret that is long enough for Fastify';

class Model {
  get name() {
    return 'Ada';
  }
}

function findOrder() {
  throw new TypeError('No such order');
}

function expressApp(express) {
  const app = express().set('views', views).set('view engine', 'ejs').set('env', 'test');
  app.locals.site = 'Shop';
  app.use(session({ secret, resave: false, saveUninitialized: false }));
  app.get('/login/:id', (request, response) => {
    request.session.user = { id: Number(request.params.id), roles: ['admin'] };
    response.redirect('/page');
    request.session.user.late = true;
  });
  app.get('/logout', (request, response) => request.session.destroy(() => response.end()));
  app.get('/page', (request, response) => {
    response.locals.path = request.path;
    const list = [new Model()];
    response.render('page', { title: 'Home', user: request.session.user, list });
    list.push('late');
  });
  app.get('/broken', (_, response) => response.render('broken'));
  app.get('/throw', findOrder);
  app.get('/busy/:id', async (request, response, next) => {
    const id = Number(request.params.id);
    request.session.id_ = id;
    await sleep((id * 7) % 11);
    if (id % 2) next(new Error(`Failure ${id}.`));
    else response.render('page', { title: id });
  });
  return app;
}

function fastifyApp() {
  return Fastify()
    .register(fastifyCookie)
    .register(fastifySession, { secret, cookie: { secure: false } })
    .register(fastifyView, { engine: { ejs }, root: views })
    .register(async (app) => {
      app.get('/login/:id', async (request, reply) => {
        request.session.user = { id: Number(request.params.id), roles: ['admin'] };
        return reply.redirect('/page');
      });
      app.get('/logout', (request) => request.session.destroy().then(() => ''));
      app.get('/page', (request, reply) => {
        reply.locals = { path: request.url, site: 'Shop' };
        return reply.view('page.ejs', { title: 'Home', user: request.session.user });
      });
      app.get('/broken', (_, reply) => reply.view('broken'));
      app.get('/caught', (_, reply) => reply.viewAsync('broken').catch(() => 'Sorry'));
      app.get('/throw', findOrder);
      app.get('/busy/:id', async (request, reply) => {
        const id = Number(request.params.id);
        request.session.id_ = id;
        await sleep((id * 7) % 11);
        if (id % 2) throw new Error(`Failure ${id}.`);
        return reply.viewAsync('page', { title: id });
      });
    });
}

const whyNotOk = (response) => failure(() => expect(response).toBeOk());
const withoutPositions = (message) => message.replace(/:\d+:\d+/g, ':1:1');

describe.each([
  ['Express 5', () => expressApp(express5)],
  ['Express 4', () => expressApp(express4)],
  ['Express in a server', () => createServer(expressApp(express5))],
  ['Fastify', fastifyApp],
  ['Fastify that is ready', () => fastifyApp().ready()],
])('%s', (name, createApp) => {
  // A Fastify instance is thenable, and awaiting it would start to load it.
  const connect = async () => testClient(name.endsWith('ready') ? await createApp() : createApp());

  test('records the session and the template', async () => {
    const client = await connect();
    const login = await client.get('/login/7');
    expect(login).toHaveSession('user', { id: 7, roles: ['admin'] });
    expect(login).not.toHaveSession('cookie');
    expect(login).not.toRenderTemplate('page');
    expect(login).not.toHaveHeader('x-expect-assertive');

    expectThat(await client.get('/page'))
      .toRenderTemplate('page')
      .toRenderTemplate('./page.ejs')
      .toHaveTemplateContext('user.id', 7)
      .toHaveTemplateContext('path', '/page')
      .toHaveTemplateContext('site', 'Shop')
      .not.toHaveTemplateContext('settings');
    expect(await client.get('/logout')).not.toHaveSession('user');
  });

  test('shows what a route threw', async () => {
    const client = await connect();
    expect(whyNotOk(await client.get('/throw'))).toMatch(
      /The server threw:\n {2}TypeError: No such order\n {4}in .*findOrder \(test\/families\/app\/recorded/,
    );
    const broken = await client.get('/broken');
    expect(broken).not.toRenderTemplate('broken');
    expect(whyNotOk(broken)).toMatch(/threw:[^]*missing is not defined/);
  });

  test('keeps fifty concurrent requests apart', async () => {
    const client = await connect();
    const ids = Array.from({ length: 50 }, (_, id) => id);
    const responses = await Promise.all(ids.map((id) => client.get(`/busy/${id}`)));
    for (const [id, response] of responses.entries()) {
      expect(response).toHaveSession('id_', id);
      if (id % 2) expect(whyNotOk(response)).toContain(`threw:\n  Error: Failure ${id}.`);
      else expect(response).toHaveTemplateContext('title', id);
    }
  });
});

describe('errors', () => {
  const sorry = (error, _, response, next) =>
    response.headersSent ? next(error) : response.status(500).send('Sorry');

  test.each([
    ['5', express5],
    ['4', express4],
  ])('are seen in Express %s before any handler hides them', async (_, express) => {
    const app = express()
      .use('/router', express.Router().get('/', findOrder).use(sorry))
      .use('/sub', express().get('/', findOrder).use(sorry))
      .get('/route', findOrder, sorry)
      .get('/skip', (_, __, next) => next('route'))
      .get('/top', findOrder)
      .use(sorry);
    for (const path of ['/router', '/sub', '/route', '/top']) {
      expect(whyNotOk(await testClient(app).get(path))).toMatch(
        /No such order[^]*Body:\n {2}Sorry/,
      );
    }
    expect(whyNotOk(await testClient(app).get('/skip'))).not.toContain('threw');
  });

  test('are seen in Fastify hooks, and with its error handler', async () => {
    const app = Fastify()
      .addHook('onRequest', () => Promise.reject('not an Error'))
      .setErrorHandler((_, __, reply) => reply.code(500).send('Sorry'))
      .get('/', () => '');
    expect(whyNotOk(await testClient(app).get('/'))).toContain('threw:\n  "not an Error"');
  });

  test.each([
    ['Koa', Object.assign(new Koa(), { silent: true }).use(findOrder)],
    ['Hono', new Hono().get('/', findOrder).onError((_, c) => c.text('Sorry', 500))],
    ['a listener', (request, response) => findOrder(request, response)],
    ['a handler', findOrder],
  ])('are seen in %s', async (_, app) => {
    expect(whyNotOk(await testClient(app).get('/'))).toContain('TypeError: No such order');
  });

  test('read well', async () => {
    const app = express5()
      .set('env', 'test')
      .get('/orders/7', function showOrder() {
        findOrder();
      })
      .use(function report(cause, _, __, next) {
        next(new Error([...'abcdefghijklm'].join('\n'), { cause }));
      });
    expect(withoutPositions(whyNotOk(await testClient(app).get('/orders/7')))).toMatchSnapshot();
  });

  test('a template that failed was not rendered, even if the app recovers', async () => {
    expect(await testClient(fastifyApp()).get('/caught')).not.toRenderTemplate('broken');
  });
});

describe('the matchers', async () => {
  const client = testClient(expressApp(express5));
  const login = await client.get('/login/7');
  const page = await client.get('/page');

  test('pass', () => {
    expect(login).toHaveSession(['user.id', 'user.roles[0]']);
    expect(login).toHaveSession('user.roles.*', ['admin']);
    expect(login).toHaveSession('user.id', (id) => id > 0);
    expect(login).not.toHaveSession('user.id', '7');
    expect(login).not.toHaveSession(['cart', 'constructor', 'user.late']);
    expect(page).not.toRenderTemplate('pag');
    expect(page).not.toRenderTemplate('users/page');
    expect(page).toHaveTemplateContext('list.length', 1);
    expect(page).toHaveTemplateContext('list[0].name', 'Ada');
    expect(page).toHaveTemplateContext('list', [expect.any(Model)]);
  });

  test('fail', () => {
    expect([
      failure(() => expect(login).toHaveSession(['user', 'user.role'])),
      failure(() => expect(page).toHaveSession('user', { id: 8, roles: ['admin'] })),
      failure(() => expect(page).not.toHaveSession(['cart', 'user.id'])),
      failure(() => expect(page).toRenderTemplate('pages')),
      failure(() => expect(login).toRenderTemplate('page')),
      failure(() => expect(page).not.toRenderTemplate('page')),
      failure(() => expect(page).toHaveTemplateContext('titel', 'Home')),
      failure(() => expect(page).not.toHaveTemplateContext('title', /^H/)),
      failure(() => expect(login).toHaveTemplateContext('title')),
    ]).toMatchSnapshot();
  });

  test('refuse what they cannot answer', async () => {
    const bare = await testClient(Fastify().get('/', () => '')).get('/');
    expect([
      misuse(plainResponse(), 'toHaveSession', 'x'),
      misuse(bare, 'toHaveSession', 'x'),
      misuse(bare, 'toRenderTemplate', 'x'),
      misuse(login, 'toHaveSession', []),
      misuse(login, 'toHaveSession', 'user', undefined),
      misuse(login, 'toHaveSession', 'user.roles.*', 'admin'),
      misuse(page, 'toRenderTemplate', ''),
      misuse(page, 'toHaveTemplateContext', 'list.*.name'),
      usageError(() => expect(login).not.toHaveTemplateContext('title')),
    ]).toMatchSnapshot();
    const sessionless = await testClient(express5()).get('/');
    expect(misuse(sessionless, 'toHaveSession', 'x')).toContain('No session was recorded');
  });
});

describe('observe', () => {
  let unclaimed;

  test('records for supertest, once however often it is called', async () => {
    const app = expressApp(express5);
    await testClient(app).get('/page');
    expect(await supertest(app).get('/page')).not.toHaveHeader('x-expect-assertive');

    expect(observe(observe(app))).toBe(app);
    const responses = await Promise.all([0, 2, 4].map((id) => supertest(app).get(`/busy/${id}`)));
    responses.forEach((response, at) => expect(response).toHaveSession('id_', at * 2));
    expect(responses[0]).toRenderTemplate('page');
    expect(whyNotOk(await supertest(app).get('/throw'))).toContain('The server threw');
    unclaimed = await supertest(app).get('/page');
  });

  test('keeps nothing past the test', () => {
    expect(misuse(unclaimed, 'toRenderTemplate', 'page')).toContain('Nothing was recorded');
  });

  test('records for inject, and for a server', async () => {
    const fastify = observe(fastifyApp());
    const injected = await fastify.inject('/login/3');
    expect(injected).toHaveSession('user.id', 3);
    expect(injected).not.toHaveHeader('x-expect-assertive');
    expect(await supertest(fastify.server).get('/page')).toRenderTemplate('page');

    const plain = observe(Fastify().get('/', findOrder));
    expect(whyNotOk(await plain.inject('/'))).toContain('The server threw');
    expect(whyNotOk(await Fastify().get('/', findOrder).inject('/'))).not.toContain('threw');

    const server = observe(createServer(expressApp(express5)));
    expect(await supertest(server).get('/login/4')).toHaveSession('user.id', 4);
  });

  test("keeps a parent app's own res.render", async () => {
    const parent = express5().use((_, response, next) => {
      const { render } = response;
      response.render = (name, locals, done) =>
        render.call(response, name, { ...locals, title: 'Layout' }, done);
      next();
    });
    const response = await supertest(parent.use(observe(expressApp(express5)))).get('/page');
    expectThat(response).toRenderTemplate('page').toSeeText('Layout');
  });

  test('refuses an app that it cannot reach into', () => {
    expect(usageError(() => observe(new Hono()))).toMatchSnapshot();
  });
});

describe('record', () => {
  test('takes facts from any framework', async () => {
    const koa = new Koa().use((context) => {
      const live = {};
      record(context, { session: live, templates: [{ name: 'a', context: { n: 1 } }] });
      record(context.req, { templates: [{ name: 'b' }], error: new Error('Logged') });
      live.user = 'ada';
    });
    for (const response of [
      await testClient(koa).get('/'),
      await supertest(observe(koa).callback()).get('/'),
    ]) {
      expectThat(response).toHaveSession('user', 'ada').toRenderTemplate('b');
      expect(response).toHaveTemplateContext('n', 1);
      expect(whyNotOk(response)).toContain('Error: Logged');
    }

    const hono = new Hono().get('/', (c) => {
      record(c, { session: null, templates: [] });
      return c.text('');
    });
    expectThat(await testClient(hono).get('/'))
      .not.toHaveSession('user')
      .not.toRenderTemplate('a');
    expect(await hono.request('/')).toBeOk();
  });

  test('copies data that is deep, circular or oddly keyed', async () => {
    let deep = {};
    for (let level = 0; level < 20_000; level++) deep = { deep };
    const data = { deep, odd: JSON.parse('{"__proto__":1}'), at: new Date(0), ids: new Set([1]) };
    const context = Object.assign(data, { self: data, map: new Map([[1, 2]]) });
    const response = await testClient((request) => {
      record(request, { templates: [{ name: 'a', context }] });
      data.at.setTime(1);
      data.ids.clear();
      return new Response();
    }).get('/');
    expectThat(response)
      .toHaveTemplateContext('self.self.odd.__proto__', 1)
      .toHaveTemplateContext('at', new Date(0))
      .toHaveTemplateContext('ids', new Set([1]))
      .toHaveTemplateContext('map', new Map([[1, 2]]));
  });

  test.each([[{ sesion: {} }], [{ session: 'x' }], [{ templates: 'a' }], [{ templates: [{}] }]])(
    'refuses %j',
    (facts) => {
      expect(usageError(() => record({}, facts))).toMatchSnapshot();
    },
  );
});

describe('dump and dd', () => {
  function captureOutput() {
    const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
    onTestFinished(() => log.mockRestore());
    return () => log.mock.calls.flat();
  }
  const headers = { 'content-type': 'application/json', 'set-cookie': 'sid=secret; HttpOnly' };
  const response = plainResponse(200, headers, '{"user":{"name":"Ada\\u001b"}}');

  test('print a response or a part, masking only what was not asked for', async () => {
    const login = await testClient(expressApp(express5)).get('/login/7');
    const output = captureOutput();
    expect(dump(response)).toBe(response);
    for (const part of ['headers', 'cookies', 'json', 'session']) dump(response, part);
    dump(login, 'session');
    dump(plainResponse(200, {}, Buffer.of(0, 1)));
    dump(plainResponse(200, { 'content-type': 'text/plain; charset=none' }, Buffer.of(1)));
    dump(new Response(new ReadableStream(), { headers: { 'content-type': 'text/event-stream' } }));
    dump('[1]', 'json');
    dump('a\u001b[2Jb');
    expect(output()).toMatchSnapshot();
  });

  test('print a body when it has arrived, and leave it readable', async () => {
    const output = captureOutput();
    expect(await dump(slowResponse('late')).text()).toBe('late');
    dump(slowResponse('not JSON'), 'json');
    await expect
      .poll(output)
      .toEqual([expect.stringMatching(/late$/), expect.stringMatching(/JSON/)]);
  });

  test('are links of a chain', async () => {
    const output = captureOutput();
    await expectThat(slowResponse('[1]')).dump('json').toBeOk();
    json(response, 'user').dump().toHaveJsonPath('name');
    expect(usageError(() => expectThat(response).dd('cookies').toBeOk())).toContain('dd() stopped');
    expect(output()).toMatchSnapshot();
  });

  test('stop the test, or refuse', () => {
    const output = captureOutput();
    expect([
      usageError(() => dd(response, 'cookies')),
      usageError(() => dump(response, 'body')),
      usageError(() => dump(Promise.resolve(response))),
      usageError(() => expectThat(response).not.dump()),
    ]).toMatchSnapshot();
    expect(output()).toHaveLength(1);
  });
});
