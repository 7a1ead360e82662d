import { AsyncResource } from 'node:async_hooks';
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import { connect, type AddressInfo, type Socket } from 'node:net';
import { startTimer } from '../../core/index.js';

const HOST = '127.0.0.1';

/** A server that hands each connection to the listener that it was opened for. */
class Loopback {
  /** Keyed by the client's port, so that concurrent requests cannot be mixed up. */
  private readonly listeners = new Map<number | undefined, RequestListener>();
  private readonly server = createServer((request, response) => {
    const { remotePort } = request.socket;
    const listener = this.listeners.get(remotePort);
    this.listeners.delete(remotePort);
    if (listener) listener(request, response);
    else response.destroy();
  });
  private readonly ready = once(this.server.listen(0, HOST).unref(), 'listening');
  private connections = 0;
  private keepListening?: () => void;

  async connect(listener: RequestListener): Promise<Socket> {
    this.connections++;
    this.keepListening?.();
    await this.ready;
    const socket = connect((this.server.address() as AddressInfo).port, HOST);
    return socket
      .once('connect', () => this.listeners.set(socket.localPort, listener))
      .once('close', () => this.release());
  }

  /** Not before the last socket has closed: closing cuts a body that is ended but not yet sent. */
  private release(): void {
    if (--this.connections > 0) return;
    // The next request often follows at once, and listening anew is a tenth of its cost.
    this.keepListening = startTimer(0, () => {
      current = undefined;
      this.server.close();
    });
  }
}

let current: Loopback | undefined;

/** A socket that leads to `listener`, for one request. */
export function connectToListener(listener: RequestListener): Promise<Socket> {
  // The app runs in its caller's async context, and not in that of whoever began to listen.
  return (current ??= new Loopback()).connect(AsyncResource.bind(listener));
}
