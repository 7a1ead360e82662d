import type { Server } from 'node:http';
import { mustBe, UsageError } from '../../core/index.js';
import {
  kindOf,
  watch,
  type App,
  type AppKind,
  type Handler,
  type Listener,
} from '../recording/index.js';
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
  send: Send;
}

const SENDERS = {
  express: callListener,
  listener: callListener,
  handler: callHandler,
  fetch: (app: { fetch: Handler }, request) => callHandler((sent) => app.fetch(sent), request),
  koa: (app: { callback(): Listener }, request) => callListener(app.callback(), request),
  server: (app: Server, request) =>
    callListener((...pair) => app.emit('request', ...pair), request),
  async fastify(app: { ready(): Promise<unknown>; routing: Listener }, request) {
    await app.ready();
    return callListener(app.routing, request);
  },
} satisfies Record<Exclude<AppKind, 'url'>, (app: never, request: Request) => Promise<Response>>;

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
  const isForApp = url.startsWith(`${APP_ORIGIN}/`) && !url.startsWith(`${base}/`);
  return isForApp ? base + url.slice(APP_ORIGIN.length) : url;
}

export function driverFor(app: App): Driver {
  checkFetchGlobals();
  const kind = kindOf(app);
  if (kind === 'url') {
    return { base: readBase(app as string | URL), send: (request) => sendOverHttp(request) };
  }
  return {
    base: APP_ORIGIN,
    send(request) {
      // Each time, as the test may have given the app another error handler since.
      watch(app as object);
      return SENDERS[kind](app as never, request);
    },
  };
}

export function checkFetchGlobals(): void {
  if (typeof Request !== 'undefined') return;
  throw new UsageError(
    "This test environment has no fetch Request or Response. Use the runner's node environment.",
  );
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
