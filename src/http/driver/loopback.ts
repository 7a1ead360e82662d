import { AsyncResource } from 'node:async_hooks';
import { once } from 'node:events';
import http, { type ClientRequest, type RequestListener, type RequestOptions } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { startTimer } from '../../core/index.js';

const HOST = '127.0.0.1';

/**
 * A server that hands each request to the listener that it was sent for. The server and its
 * connections last while requests follow each other at once: connecting is a quarter of their cost.
 */
class Loopback {
  /** Keyed by the client's port, so that concurrent requests cannot be mixed up. */
  private readonly listeners = new Map<number | undefined, RequestListener>();
  private readonly server = http.createServer((request, response) => {
    const { remotePort } = request.socket;
    const listener = this.listeners.get(remotePort);
    this.listeners.delete(remotePort);
    if (listener) listener(request, response);
    else response.destroy();
  });
  private readonly port = once(this.server.listen(0, HOST).unref(), 'listening').then(
    () => (this.server.address() as AddressInfo).port,
  );
  private readonly agent = new http.Agent({ keepAlive: true });
  private openRequests = 0;
  private keepListening?: () => void;

  async open(listener: RequestListener, options: RequestOptions): Promise<ClientRequest> {
    this.openRequests++;
    this.keepListening?.();
    const request = http.request({
      ...options,
      host: HOST,
      port: await this.port,
      agent: this.agent,
    });
    const route = (socket: Socket): unknown => this.listeners.set(socket.localPort, listener);
    return request
      .once('socket', (socket) =>
        socket.connecting ? socket.once('connect', () => route(socket)) : route(socket),
      )
      .once('close', () => this.release());
  }

  /** Not before the last request has closed: closing cuts a body that is ended but not yet sent. */
  private release(): void {
    if (--this.openRequests > 0) return;
    this.keepListening = startTimer(0, () => {
      current = undefined;
      this.agent.destroy();
      this.server.close();
    });
  }
}

let current: Loopback | undefined;

/** A request that leads to `listener`. */
export function openToListener(
  listener: RequestListener,
  options: RequestOptions,
): Promise<ClientRequest> {
  // The app runs in its caller's async context, and not in that of whoever began to listen.
  return (current ??= new Loopback()).open(AsyncResource.bind(listener), options);
}
