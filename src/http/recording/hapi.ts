import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { interceptOnce, isObject } from '../../core/index.js';
import { recorderAt } from './observed.js';
import { recorderIn } from './recorder.js';

export interface HapiServer {
  listener: Server;
  _core?: { Request?: { prototype: object } };
}

interface HapiRequest {
  raw: { req: IncomingMessage; res: ServerResponse };
  url: URL | null;
}

/**
 * An extension would be the usual way, but it would run after those of the app, which may have
 * replaced an error with a page. Each server has a class of requests of its own.
 */
export function watchHapi(app: object): void {
  const { listener, _core: core } = app as HapiServer;
  const everyRequest = core?.Request?.prototype;
  if (!everyRequest) return;

  interceptOnce(everyRequest, '_execute', function (execute) {
    const request = this as HapiRequest;
    const { req: incoming, res: outgoing } = request.raw;
    const recorder = recorderAt(listener, incoming, outgoing);
    // Hapi takes the scheme from its settings, where other frameworks ask the socket.
    const isSecure = recorder && isObject(incoming.socket) && incoming.socket.encrypted === true;
    if (isSecure && request.url) request.url.protocol = 'https:';
    return execute();
  });
  interceptOnce(everyRequest, '_setResponse', function (setResponse, response: unknown) {
    if (isObject(response) && response.isBoom === true) recorderIn(this)?.addError(response);
    return setResponse(response);
  });
}
