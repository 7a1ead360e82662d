import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { interceptOnce, mustBe } from '../../core/index.js';
import { kindOf, type AppKind } from './app-kinds.js';
import { watchExpress } from './express.js';
import { watchFastify } from './fastify.js';
import { observedApps, recorderAt } from './observed.js';
import { recorderOf } from './recorder.js';

interface KoaContext {
  req: IncomingMessage;
  res: ServerResponse;
}

const WATCHERS: Partial<Record<AppKind, (app: object) => void>> = {
  express: watchExpress,
  fastify: watchFastify,
  koa: watchKoa,
  server: watchServer,
  fetch: watchHono,
};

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
  if (!['express', 'fastify', 'koa', 'server'].includes(kindOf(app))) {
    const wanted = 'an Express, Fastify or Koa app or a Node server';
    throw mustBe('What is observed', wanted, app, 'For any other app, use testClient(app).');
  }
  observedApps.add(app);
  watch(app);
  return app;
}

function watchServer(server: object): void {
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
