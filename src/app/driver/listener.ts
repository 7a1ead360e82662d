import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { UsageError } from '../../core/index.js';
import { sendOverHttp } from './http.js';
import { isFetchResponse, type Listener } from './kinds.js';

/** Serves one request on loopback, so that the app meets a real socket, and then stops listening. */
export async function callListener(listener: Listener, request: Request): Promise<Response> {
  let returnedResponse = false;
  const server = createServer((incoming, outgoing) => {
    const run = async (): Promise<void> => {
      returnedResponse = isFetchResponse(await listener(incoming, outgoing));
      if (returnedResponse && !outgoing.headersSent) outgoing.destroy();
    };
    run().catch(() => answerWithError(outgoing));
  });

  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    return await sendOverHttp(request, (server.address() as AddressInfo).port);
  } catch (error) {
    if (!returnedResponse) throw error;
    throw new UsageError(
      'The function takes two parameters, so it was called as a Node listener, but it returned a Response.\n' +
        'Pass it as (request) => handler(request, …).',
    );
  } finally {
    server.close();
  }
}

function answerWithError(outgoing: ServerResponse): void {
  if (outgoing.writableEnded) return;
  if (outgoing.headersSent) outgoing.destroy();
  else outgoing.writeHead(500, { 'content-length': 0 }).end();
}
