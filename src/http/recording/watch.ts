import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { interceptOnce, mustBe } from '../../core/index.js';
import { kindOf, type AppKind } from './app-kinds.js';
import { watchElysia } from './elysia.js';
import { watchExpress } from './express.js';
import { watchFastify } from './fastify.js';
import { watchH3, watchH3v1 } from './h3.js';
import { watchHapi, type HapiServer } from './hapi.js';
import { platformOf, watchInstalledNest, watchNestErrors } from './nest.js';
import { observedApps, recorderAt } from './observed.js';
import { recorderOf } from './recorder.js';

interface KoaContext {
  req: IncomingMessage;
  res: ServerResponse;
}

const WATCHERS: Partial<Record<AppKind, (app: object) => void>> = {
  express: watchExpress,
  fastify: watchFastify,
  nest: watchNest,
  koa: watchKoa,
  hapi: watchHapi,
  h3: watchH3,
  h3v1: watchH3v1,
  elysia: watchElysia,
  server: watchServer,
  fetch: watchHono,
};

const OBSERVABLE: AppKind[] = ['express', 'fastify', 'nest', 'koa', 'hapi', 'h3', 'h3v1', 'server'];

/** Lets an app report to the recorders of its requests. Requests that have none are left alone. */
export function watch(app: object): void {
  WATCHERS[kindOf(app)]?.(app);
}

/**
 * Records sessions, templates and errors for requests from any client in this process, such as
 * supertest or `inject`. `testClient` does not need it. Returns the same app.
 *
 * @example
 * const response = await supertest(observe(app)).post('/login').send(credentials);
 * expect(response).toHaveSession('user.id', 7);
 */
export function observe<App extends object>(app: App): App {
  const kind = kindOf(app);
  if (!OBSERVABLE.includes(kind)) {
    const wanted = 'an Express, Fastify, NestJS, Koa, Hapi or h3 app or a Node server';
    throw mustBe('What is observed', wanted, app, 'For any other app, use testClient(app).');
  }
  observedApps.add(entranceOf(app, kind));
  watch(app);
  return app;
}

/** The object at which an app's requests arrive. */
function entranceOf(app: object, kind: AppKind): object {
  if (kind === 'nest') return platformOf(app);
  return kind === 'hapi' ? (app as HapiServer).listener : app;
}

function watchNest(app: object): void {
  watchNestErrors(app);
  watch(platformOf(app));
}

function watchServer(server: object): void {
  watchInstalledNest();
  (server as Server).listeners('request').forEach(watch);
  interceptOnce(server, 'emit', (emit, ...args: [string, IncomingMessage, ServerResponse]) => {
    const [event, request, response] = args;
    if (event === 'request') recorderAt(server, request, response);
    return emit(...args);
  });
}

function watchKoa(app: object): void {
  interceptOnce(app, 'handleRequest', (handle, ...args: [KoaContext]) => {
    const [context] = args;
    const recorder = recorderAt(app, context.req, context.res);
    if (recorder) {
      interceptOnce(context, 'onerror', (onError, error: unknown) => {
        if (error) recorder.addError(error);
        return onError(error);
      });
    }
    return handle(...args);
  });
}

function watchHono(app: object): void {
  interceptOnce(app, 'errorHandler', (handle, ...args: [unknown, { req?: { raw: Request } }?]) => {
    const [error, context] = args;
    if (context?.req) recorderOf(context.req.raw)?.addError(error);
    return handle(...args);
  });
}
