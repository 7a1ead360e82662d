import type { Server } from 'node:http';
import { mustBe, UsageError } from '../../core/index.js';
import { callHandler } from './handler.js';
import { sendOverHttp } from './http.js';
import { kindOf, type App, type Handler, type Listener } from './kinds.js';
import { callListener } from './listener.js';

/** The origin of a request that is meant for the app under test, wherever that runs. */
export const APP_ORIGIN = 'http://localhost';

/** Resolves when the headers have arrived. The body streams, and no redirect is followed. */
export type Send = (request: Request) => Promise<Response>;

export interface Driver {
  /** What paths are appended to. It has no final slash. */
  base: string;
  /** An app in this process gets every request, whatever its URL. */
  send: Send;
}

/**
 * A `fetch` for one app. Address requests to `APP_ORIGIN`; for a base URL that part is replaced.
 * A body that is still open when the test ends is closed.
 */
export function connectTo(app: App): Send {
  const { base, send } = driverFor(app);
  return (request) => {
    const url = rebase(request.url, base);
    return send(url === request.url ? request : new Request(url, request));
  };
}

export function rebase(url: string, base: string): string {
  return url.startsWith(`${APP_ORIGIN}/`) && !url.startsWith(`${base}/`)
    ? base + url.slice(APP_ORIGIN.length)
    : url;
}

export function driverFor(app: App): Driver {
  if (typeof Request === 'undefined') {
    throw new UsageError(
      "This test environment has no fetch Request or Response. Use the runner's node environment.",
    );
  }
  const kind = kindOf(app);
  if (kind === 'url') return { base: readBase(app as string | URL), send: sendOverHttp };

  const driver = (send: Send): Driver => ({ base: APP_ORIGIN, send });
  switch (kind) {
    case 'handler':
      return driver((request) => callHandler(app as Handler, request));
    case 'fetch':
      return driver((request) =>
        callHandler((sent) => (app as { fetch: Handler }).fetch(sent), request),
      );
    case 'express':
    case 'listener':
      return driver((request) => callListener(app as Listener, request));
    case 'koa':
      return driver((request) =>
        callListener((app as { callback(): Listener }).callback(), request),
      );
    case 'server':
      return driver((request) =>
        callListener((...pair) => (app as Server).emit('request', ...pair), request),
      );
    case 'fastify':
      return driver(async (request) => {
        const fastify = app as { ready(): Promise<unknown>; routing: Listener };
        await fastify.ready();
        return callListener(fastify.routing, request);
      });
  }
}

function readBase(given: string | URL): string {
  const url = URL.canParse(String(given)) ? new URL(String(given)) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw mustBe('The base URL', 'a URL that starts with http:// or https://', String(given));
  }
  if (url.username || url.password || url.search || url.hash) {
    throw new UsageError(
      'The base URL can hold only an origin and a path. Send the rest as headers or a query.',
    );
  }
  return url.href.replace(/\/+$/, '');
}
