import type { IncomingMessage, ServerResponse } from 'node:http';
import { andThen, interceptOnce, isError, isThenable } from '../../core/index.js';
import { ACTIVITY_HEADER, attachActivity, offerActivity } from '../response/index.js';
import { observedApps, recorderAt } from './observed.js';
import { recorderIn, recorderOf, startRecording } from './recorder.js';

type Proceed = (...args: unknown[]) => unknown;

export function watchH3(app: object): void {
  // The app's handler sees what middleware throws, and a route's what middleware would catch.
  const { '~routes': routes = [] } = app as { '~routes'?: object[] };
  for (const owner of [app, ...routes]) interceptOnce(owner, 'handler', noteErrors);

  interceptOnce(app, '~request', (respond, request: Request, ...rest: unknown[]) => {
    if (recorderOf(request) || !observedApps.has(app)) return respond(request, ...rest);
    const recorder = startRecording(request);
    return andThen(respond(request, ...rest) as Response, (response) => {
      recorder.end();
      attachActivity(response, recorder);
      try {
        response.headers.set(ACTIVITY_HEADER, offerActivity(recorder));
      } catch {
        // The headers of `Response.redirect()` and of a fetched response cannot be changed.
      }
      return response;
    });
  });
}

export function watchH3v1(app: object): void {
  type Event = { node: { req: IncomingMessage; res: ServerResponse } };
  interceptOnce(app, 'handler', (handle, event: Event) => {
    recorderAt(app, event.node.req, event.node.res);
    return noteErrors(handle, event);
  });
}

/** In h3 an error may be returned as well as thrown. */
function noteErrors(handle: Proceed, event: unknown): unknown {
  const recorder = recorderIn(event);
  if (!recorder) return handle(event);

  const returned = (result: unknown): unknown => {
    if (isError(result) && 'stack' in result) recorder.addError(result);
    return result;
  };
  const thrown = (error: unknown): never => {
    recorder.addError(error);
    throw error;
  };
  try {
    const result = handle(event);
    return isThenable(result) ? result.then(returned, thrown) : returned(result);
  } catch (error) {
    return thrown(error);
  }
}
