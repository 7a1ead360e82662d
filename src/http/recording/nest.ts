import { interceptOnce, requirePeer, sharedState } from '../../core/index.js';
import { recorderIn } from './recorder.js';

export interface NestApp {
  init(): Promise<unknown>;
  getHttpAdapter(): { getInstance(): object };
  routesResolver?: {
    routerExceptionsFilter?: { create(controller: object, route: () => void): object };
  };
}

interface ArgumentsHost {
  getArgByIndex(index: number): unknown;
}

const HANDLER_MODULE = '@nestjs/core/exceptions/exceptions-handler.js';

const known = sharedState('nest', () => ({ apps: new WeakSet<object>(), triedInstalled: false }));

/** The Express or Fastify app that serves its requests. */
export function platformOf(app: object): object {
  return (app as NestApp).getHttpAdapter().getInstance();
}

/** Nest catches what a route throws, so its platform never sees it. */
export function watchNestErrors(app: object): void {
  if (known.apps.has(app)) return;
  known.apps.add(app);
  const handler = (app as NestApp).routesResolver?.routerExceptionsFilter?.create({}, () => {});
  if (handler) watchEveryHandler(Object.getPrototypeOf(handler) as object);
}

/**
 * Nothing leads from `getHttpServer()` back to its application. Nest cannot run without
 * reflect-metadata, so other projects are spared the search for it.
 */
export function watchInstalledNest(): void {
  if (known.triedInstalled || !('getMetadata' in Reflect)) return;
  known.triedInstalled = true;
  try {
    const loaded = requirePeer(HANDLER_MODULE, 'Recording') as { ExceptionsHandler: () => void };
    watchEveryHandler(loaded.ExceptionsHandler.prototype as object);
  } catch {
    // Something else uses reflect-metadata.
  }
}

/** Each route has a handler of this class, which gets the error before any filter does. */
function watchEveryHandler(prototype: object): void {
  interceptOnce(prototype, 'next', (next, error: unknown, host: ArgumentsHost) => {
    recorderIn(host.getArgByIndex(0))?.addError(error);
    return next(error, host);
  });
}
