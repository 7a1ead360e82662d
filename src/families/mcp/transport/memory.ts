import { hasMethods, isObject, messageOf, UsageError } from '../../../core/index.js';
import type { Peer } from './channel.js';

/** What both SDKs ask of a transport. The server sets the two callbacks. */
interface SdkTransport {
  start(): Promise<void>;
  send(message: unknown): Promise<void>;
  close(): Promise<void>;
  onmessage?(message: unknown): void;
  onclose?(): void;
}

/** A `Server` of either SDK, or an `McpServer`, which holds one. */
export interface ServerObject {
  connect(transport: SdkTransport): Promise<void>;
  transport?: unknown;
  server?: { transport?: unknown };
}

/** The server that a value is, or holds as its `server`. */
export function asServerObject(value: unknown): ServerObject | undefined {
  const isServer = (candidate: unknown): candidate is ServerObject =>
    hasMethods(candidate, 'connect') &&
    [candidate, candidate.server].some((part) => hasMethods(part, 'getClientCapabilities'));
  return isObject(value) ? [value, value.server].find(isServer) : undefined;
}

/** Messages go through JSON, so that a test sees what any other transport would carry. */
export function inMemory(server: ServerObject): Peer {
  let transport: SdkTransport | undefined;
  const kill = (): void => void transport?.close();

  return {
    name: 'the server in memory',
    async start(receiver) {
      if (server.transport ?? server.server?.transport) {
        throw new UsageError(
          'The server is already connected, and takes one client at a time.\n' +
            'Close the other client first, or pass a function that makes a server.',
        );
      }
      transport = {
        start: () => Promise.resolve(),
        send(message) {
          try {
            receiver.receive(JSON.stringify(message));
          } catch (error) {
            receiver.end(`The server sent what JSON cannot carry: ${messageOf(error)}.`);
          }
          return Promise.resolve();
        },
        close() {
          const closing = transport;
          transport = undefined;
          receiver.end('The server has closed the connection.');
          closing?.onclose?.();
          return Promise.resolve();
        },
      };
      await server.connect(transport);
    },
    // Not at once, so that a server never gets an answer while it is still sending.
    write: (message) =>
      void Promise.resolve().then(() => transport?.onmessage?.(JSON.parse(message))),
    close: () => Promise.resolve(kill()),
    kill,
  };
}
