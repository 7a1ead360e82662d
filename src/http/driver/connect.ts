import type { Server } from 'node:http';
import { mustBe, show, UsageError } from '../../core/index.js';
import {
  kindOf,
  platformOf,
  watch,
  type App,
  type AppKind,
  type Handler,
  type HapiServer,
  type Listener,
  type NestApp,
} from '../recording/index.js';
import { checkFetchGlobals, createRequest } from './fetch-classes.js';
import { listenerOfH3v1, startNest } from './frameworks.js';
import { callHandler } from './handler.js';
import { sendOverHttp } from './http.js';
import { callListener } from './listener.js';

/** The origin of a request that is meant for the app under test, wherever that runs. */
export const APP_ORIGIN = 'http://localhost';

/** Resolves when the headers have arrived. The body streams, and no redirect is followed. */
export type Send = (request: Request) => Promise<Response>;

export interface Driver {
  /** What paths are appended to. It has no final slash. */
  base: string;
  /** An app in this process gets every request, whatever its URL. */
  isInProcess?: boolean;
  send: Send;
}

const SENDERS = {
  express: callListener,
  listener: callListener,
  handler: callHandler,
  fetch: callFetch,
  h3: callFetch,
  elysia: callFetch,
  h3v1: (app: object, request) => callListener(listenerOfH3v1(app), request),
  koa: (app: { callback(): Listener }, request) => callListener(app.callback(), request),
  server: callServer,
  hapi: (app: HapiServer, request) => callServer(app.listener, request),
  async nest(app: NestApp, request): Promise<Response> {
    await startNest(app);
    return driverFor(platformOf(app)).send(request);
  },
  async fastify(app: { ready(): Promise<unknown>; routing: Listener }, request) {
    await app.ready();
    return callListener(app.routing, request);
  },
} satisfies Record<Exclude<AppKind, 'url'>, (app: never, request: Request) => Promise<Response>>;

function callFetch(app: { fetch: Handler }, request: Request): Promise<Response> {
  return callHandler((sent) => app.fetch(sent), request);
}

function callServer(server: Server, request: Request): Promise<Response> {
  return callListener((...pair) => server.emit('request', ...pair), request);
}

/**
 * A `fetch` for one app. Address requests to `APP_ORIGIN`; for a base URL that part is replaced.
 * A body that is still open when the test ends is closed.
 */
export function connectTo(app: App): Send {
  const { base, send } = driverFor(app);
  return (request) => {
    const url = rebase(request.url, base);
    return send(url === request.url ? request : createRequest(url, request));
  };
}

export function rebase(url: string, base: string): string {
  const isForApp = url.startsWith(`${APP_ORIGIN}/`) && !url.startsWith(`${base}/`);
  return isForApp ? base + url.slice(APP_ORIGIN.length) : url;
}

/** `origin` is the scheme and host that an app in this process is told that it has. */
export function driverFor(app: App, origin?: string | URL): Driver {
  checkFetchGlobals();
  const kind = kindOf(app);
  if (kind === 'url') {
    if (origin !== undefined) {
      throw new UsageError(
        'The option "origin" is for an app in this process. To a base URL, send a Host header.',
      );
    }
    return { base: readBase(app as string | URL), send: (request) => sendOverHttp(request) };
  }
  return {
    base: origin === undefined ? APP_ORIGIN : readOrigin(origin),
    isInProcess: true,
    send(request) {
      // Each time, as the test may have given the app another error handler since.
      watch(app as object);
      return SENDERS[kind](app as never, request);
    },
  };
}

function readHttpUrl(given: string | URL, what: string): URL {
  const url = URL.canParse(String(given)) ? new URL(String(given)) : undefined;
  if (url && /^https?:$/.test(url.protocol)) return url;
  throw mustBe(what, 'a URL that starts with http:// or https://', String(given));
}

function readOrigin(given: string | URL): string {
  const url = readHttpUrl(given, 'The option "origin"');
  if (url.href === `${url.origin}/`) return url.origin;
  throw new UsageError(
    `The option "origin" can hold only a scheme, a host and a port, such as ${show(url.origin)}.`,
  );
}

function readBase(given: string | URL): string {
  const url = readHttpUrl(given, 'The base URL');
  if (url.username || url.password || url.search || url.hash) {
    throw new UsageError(
      'The base URL can hold only an origin and a path. Send the rest as headers or a query.',
    );
  }
  return url.href.replace(/\/+$/, '');
}
