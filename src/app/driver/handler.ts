import { mustBe, withinTimeout } from '../../core/index.js';
import { setOrigin } from '../../response/index.js';
import { isEventStream } from '../../sse/index.js';
import { isFetchResponse, type Handler } from './kinds.js';
import { nameRequest } from './name-request.js';
import { streamUntilTestEnd } from './open-stream.js';

/** Calls a `(Request) => Response` function as a server would. */
export async function callHandler(handler: Handler, request: Request): Promise<Response> {
  const disconnect = new AbortController();
  const sent = new Request(request, {
    signal: AbortSignal.any([request.signal, disconnect.signal]),
  });
  if (!sent.headers.has('host')) sent.headers.set('host', new URL(sent.url).host);

  const answer = await withinTimeout(run(handler, sent), nameRequest(sent));
  if (!isFetchResponse(answer)) {
    const advice = 'A Node listener must declare both of its parameters: (request, response).';
    throw mustBe("The handler's result", 'a Response', answer, advice);
  }

  const closesItself = answer.body !== null && isEventStream(answer.headers.get('content-type'));
  const response = closesItself ? closable(answer, disconnect) : answer;
  setOrigin(response, { method: sent.method, inProcess: true, closesItself });
  return Object.defineProperty(response, 'url', { value: sent.url, configurable: true });
}

async function run(handler: Handler, request: Request): Promise<unknown> {
  try {
    return await handler(request);
  } catch {
    return new Response(null, { status: 500 });
  }
}

function closable(response: Response, disconnect: AbortController): Response {
  const reader = (response.body as ReadableStream<Uint8Array>).getReader();
  const body = streamUntilTestEnd({
    next: async () => (await reader.read()).value,
    cancel() {
      reader.cancel().catch(() => undefined);
      disconnect.abort();
    },
  });
  return new Response(body, response);
}
