import type { IncomingMessage, ServerResponse } from 'node:http';
import { extname } from 'node:path';
import { interceptOnce, isObject, sharedState } from '../../core/index.js';
import type { TemplateFiles } from '../response/index.js';
import { recorderAt } from './observed.js';
import { recorderOf, type Recorder } from './recorder.js';
import { snapshot } from './snapshot.js';

type Locals = Record<string, unknown>;
type Next = (error?: unknown) => void;
type Rendered = (error: unknown, html?: string) => void;

interface Router {
  stack: object[];
}

interface ExpressApp {
  locals: Locals;
  router: Router;
  get(setting: string): unknown;
  /** Express 4, where reading `router` throws. */
  _router?: Router;
}

interface ExpressRequest extends IncomingMessage {
  app: ExpressApp;
  next: Next;
}

interface ExpressResponse extends ServerResponse {
  locals: Locals;
  render: (name: string, locals: Locals, done: Rendered) => unknown;
  send(html?: string): void;
}

const inFlight = sharedState('requests-in-flight', () => new WeakMap<object, Set<Recorder>>());

export function watchExpress(app: object): void {
  interceptOnce(app, 'handle', (handle, ...args: [ExpressRequest, ExpressResponse, Next?]) => {
    const [request, response] = args;
    const recorder = recorderAt(app, request, response);
    if (recorder) {
      watchErrors(app as ExpressApp);
      if (!recorder.templates) watchTemplates(recorder, request, response);
      watchAppRender(app, recorder, response);
    }
    return handle(...args);
  });
}

/** An error either passes a layer, in any router or sub-app, or falls out of the top router. */
function watchErrors(app: ExpressApp): void {
  const router = 'lazyrouter' in app ? app._router : app.router;
  const [layer] = router?.stack ?? [];
  if (!router || !layer) return;

  for (const name of ['handleError', 'handle_error']) {
    const everyLayer = Object.getPrototypeOf(layer) as object;
    interceptOnce(everyLayer, name, (handle, ...args: [unknown, ExpressRequest]) => {
      const [error, request] = args;
      recorderOf(request)?.addError(error);
      return handle(...args);
    });
  }
  interceptOnce(
    router,
    'handle',
    (handle, request: ExpressRequest, response: unknown, done: Next) =>
      handle(request, response, (error?: unknown) => {
        if (error) recorderOf(request)?.addError(error);
        done(error);
      }),
  );
}

function watchTemplates(
  recorder: Recorder,
  request: ExpressRequest,
  response: ExpressResponse,
): void {
  recorder.templates = [];
  const earlier = Object.hasOwn(response, 'render') ? response.render : undefined;
  const sendPage: Rendered = (error, html) => (error ? request.next(error) : response.send(html));

  function render(name: string, second?: Locals | Rendered, third?: Rendered): unknown {
    const [locals, done] = typeof second === 'function' ? [{}, second] : [second, third];
    const context = contextOf(request.app.locals, response.locals, locals);
    const { app } = request;
    const findFiles = (): TemplateFiles => ({
      folders: [app.get('views')].flat().map(String),
      extension: extname(name) || String(app.get('view engine')).replace(/^\.?/, '.'),
    });
    const noteOutcome: Rendered = (error, html) => {
      if (!error) recorder.templates?.push({ name, context, files: findFiles() });
      (done ?? sendPage)(error, html);
    };
    // Looked up now, as every app and sub-app gives the response a prototype of its own.
    const inherited = Object.getPrototypeOf(response) as ExpressResponse;
    return (earlier ?? inherited.render).call(response, name, locals ?? {}, noteOutcome);
  }
  response.render = render;
}

/** `app.render` does not say for which request it works, so any that is open may be the one. */
function watchAppRender(app: object, recorder: Recorder, response: ServerResponse): void {
  const open = inFlight.get(app) ?? new Set();
  inFlight.set(app, open.add(recorder));
  response.once('close', () => open.delete(recorder));

  interceptOnce(app, 'render', (render, ...args: [string, unknown]) => {
    const [name, options] = args;
    const isForResponse = isObject(options) && '_locals' in options;
    if (!isForResponse) for (const one of open) one.renderedAside.add(name);
    return render(...args);
  });
}

function contextOf(ofApp: Locals, ofResponse: Locals, given?: Locals): Locals {
  // `settings` and `_locals` are Express's own.
  const shared = { ...ofApp };
  delete shared.settings;
  const context = { ...shared, ...ofResponse, ...given };
  delete context._locals;
  return snapshot(context);
}
