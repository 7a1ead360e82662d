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
    const listener = this.listeners.get(request.socket.remotePort);
    if (listener) listener(request, response);
    else response.destroy();
  });
  private readonly ready = once(this.server.listen(0, HOST).unref(), 'listening');
  private users = 0;
  private keepOpen?: () => void;

  async use<Result>(listener: RequestListener, send: Exchange<Result>): Promise<Result> {
    this.users++;
    this.keepOpen?.();
    let port: number | undefined;
    try {
      await this.ready;
      return await send(() => {
        const socket = connect((this.server.address() as AddressInfo).port, HOST);
        return socket.once('connect', () =>
          this.listeners.set((port = socket.localPort), listener),
        );
      });
    } finally {
      this.listeners.delete(port);
      // The next request often follows at once, and listening anew is a tenth of its cost.
      if (--this.users === 0) this.keepOpen = startTimer(0, () => this.close());
    }
  }

  private close(): void {
    current = undefined;
    this.server.close();
  }
}

type Exchange<Result> = (openSocket: () => Socket) => Promise<Result>;

let current: Loopback | undefined;

/** Serves `listener` on loopback for the one connection that `send` opens, until `send` ends. */
export function overLoopback<Result>(
  listener: RequestListener,
  send: Exchange<Result>,
): Promise<Result> {
  return (current ??= new Loopback()).use(listener, send);
}
