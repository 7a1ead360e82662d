import { recorderOf } from './recorder.js';

interface ElysiaApp {
  event: { request?: { fn: { name: string } }[] };
  compile(): unknown;
}

interface ElysiaContext {
  request: Request;
  error?: unknown;
}

/**
 * An `onError` hook would apply only to routes that are added after it. A hook on requests applies
 * to all, and Elysia puts an error on the context before any of the app's hooks gets it.
 */
export function watchElysia(given: object): void {
  const app = given as ElysiaApp;
  const hooks = app.event.request ?? [];
  if (hooks.some(({ fn }) => fn.name === recordElysiaErrors.name)) return;
  app.event.request = [{ fn: recordElysiaErrors }, ...hooks];
  app.compile();
}

function recordElysiaErrors(context: ElysiaContext): void {
  const recorder = recorderOf(context.request);
  if (!recorder) return;
  let current = context.error;
  Object.defineProperty(context, 'error', {
    configurable: true,
    enumerable: true,
    get: () => current,
    set: (error: unknown) => recorder.addError((current = error)),
  });
}
