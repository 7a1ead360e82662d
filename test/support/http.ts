import { once } from 'node:events';
import { createServer } from 'node:http';

/** Serves a Node listener, such as an Express app, on loopback. */
export async function serve(listener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    async close() {
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}

export function plainResponse(status = 200, headers = {}, body = '') {
  return { status, headers, body };
}

/** A fetch response whose body arrives after a pause. */
export function slowResponse(text, init = {}, milliseconds = 20) {
  const body = new ReadableStream({
    async start(controller) {
      await new Promise((resolve) => setTimeout(resolve, milliseconds));
      controller.enqueue(new TextEncoder().encode(text));
      controller.close();
    },
  });
  return new Response(body, init);
}
