import type { IncomingMessage, ServerResponse } from 'node:http';
import { hasMethods, isObject, isThenable, mustBe } from '../../core/index.js';

/**
 * An Express, Koa, Fastify or Hono app, a Node server or listener, a function from `Request` to
 * `Response`, an object with such a `fetch` method, or the base URL of a running server.
 */
export type App = string | URL | InlineApp | object;

/** One signature for handlers and listeners, as a union would leave their parameters untyped. */
type InlineApp = (request: Request & IncomingMessage, response: ServerResponse) => unknown;

export type Handler = (request: Request) => Response | Promise<Response>;
export type Listener = (request: IncomingMessage, response: ServerResponse) => unknown;

export type AppKind =
  'url' | 'express' | 'fastify' | 'koa' | 'server' | 'fetch' | 'listener' | 'handler';

const WANTED =
  'an Express, Koa, Fastify or Hono app, a Node server or listener, a (Request) => Response function, or a base URL';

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
    if (has('routing', 'ready')) return 'fastify';
    if (has('callback', 'handleRequest')) return 'koa';
    if (has('listen', 'listeners')) return 'server';
    if (has('fetch')) return 'fetch';
  }
  throw mustBe('The app', WANTED, app, isThenable(app) ? 'Await it first.' : undefined);
}
