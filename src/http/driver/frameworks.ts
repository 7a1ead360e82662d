import { hasMethods, requirePeer, sharedState, UsageError } from '../../core/index.js';
import type { Listener, NestApp } from '../recording/index.js';

const started = sharedState('nest-started', () => new WeakMap<object, Promise<unknown>>());

/** Until `init` has run, it has no routes. A second call while the first runs would add them twice. */
export function startNest(app: NestApp): Promise<unknown> {
  const starting = started.get(app) ?? app.init();
  started.set(app, starting);
  return starting;
}

/** An app of h3 1 has no way in of its own. */
export function listenerOfH3v1(app: object): Listener {
  const h3 = requirePeer('h3', 'An app of h3 1');
  type H3v1 = { createEvent: unknown; toNodeListener(app: object): Listener };
  if (hasMethods<H3v1>(h3, 'createEvent', 'toNodeListener')) return h3.toNodeListener(app);
  throw new UsageError(
    "This is an app of h3 1, but the project's h3 is a later one.\n" +
      'Pass toNodeListener(observe(app)), with toNodeListener from the h3 that made the app.',
  );
}
