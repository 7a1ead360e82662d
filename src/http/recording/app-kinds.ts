import type { IncomingMessage, ServerResponse } from 'node:http';
import { hasMethods, isArray, isObject, isThenable, mustBe } from '../../core/index.js';

/**
 * An Express, Fastify, NestJS, Koa, Hapi, Hono, h3 or Elysia app, a Node server or listener, a
 * function from `Request` to `Response`, an object with such a `fetch` method, or the base URL of a
 * running server.
 */
export type App = string | URL | InlineApp | object;

/** One signature for handlers and listeners, as a union would leave their parameters untyped. */
type InlineApp = (request: Request & IncomingMessage, response: ServerResponse) => unknown;

export type Handler = (request: Request) => Response | Promise<Response>;
export type Listener = (request: IncomingMessage, response: ServerResponse) => unknown;

type Framework = 'express' | 'fastify' | 'nest' | 'koa' | 'hapi' | 'h3' | 'h3v1' | 'elysia';

export type AppKind = Framework | 'url' | 'server' | 'fetch' | 'listener' | 'handler';

const WANTED =
  'an Express, Fastify, NestJS, Koa, Hapi, Hono, h3 or Elysia app, a Node server or listener, a (Request) => Response function, or a base URL';

// A handler can have a second parameter too, as in MCP's `(request, requestOptions)`, a worker's
// `(request, env)` or a route's `(request, { params })`. Only its spelling tells it from a listener.
const TAKES_SETTINGS = /^[^(]*\([^,)]+,\s*(?:\{|\w*(?:options|env|context|ctx)\b)/i;

export function kindOf(app: unknown): AppKind {
  const has = (...names: string[]): boolean => hasMethods(app, ...names);

  if (typeof app === 'string') return 'url';
  if (typeof app === 'function') {
    if (has('handle', 'render')) return 'express';
    return app.length < 2 || TAKES_SETTINGS.test(String(app)) ? 'handler' : 'listener';
  }
  if (isObject(app)) {
    if (typeof app.href === 'string') return 'url';
    // First, as a Nest application passes on the methods of its adapter.
    if (has('getHttpAdapter', 'init')) return 'nest';
    if (has('routing', 'ready')) return 'fastify';
    if (has('callback', 'handleRequest')) return 'koa';
    if (has('inject', 'ext', 'route')) return 'hapi';
    if (has('~request', 'handler')) return 'h3';
    if (has('use', 'handler') && isArray(app.stack)) return 'h3v1';
    if (has('handleError', 'compile')) return 'elysia';
    if (has('listen', 'listeners')) return 'server';
    if (has('fetch')) return 'fetch';
  }
  throw mustBe('The app', WANTED, app, isThenable(app) ? 'Await it first.' : undefined);
}
