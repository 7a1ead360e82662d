import { transferableAbortController } from 'node:util';
import { mustBe, withinTimeout } from '../../core/index.js';
import { isEventStream } from '../../formats/sse/index.js';
import { startRecording, type Handler, type Recorder } from '../recording/index.js';
import { attachActivity, setOrigin } from '../response/index.js';
import { streamUntilTestEnd } from './open-stream.js';
import { isFetchResponse, nameRequest } from './to-response.js';

/** Calls a `(Request) => Response` function as a server would. */
export async function callHandler(handler: Handler, request: Request): Promise<Response> {
  request.signal.throwIfAborted();
  // Node's own controller, which `Request` accepts also where jsdom has replaced the global one.
  // Bun lacks that function.
  const connection = transferableAbortController?.() ?? new AbortController();
  request.signal.addEventListener('abort', () => connection.abort());
  const sent = new Request(request, { signal: connection.signal });
  if (!sent.headers.has('host')) sent.headers.set('host', new URL(sent.url).host);

  const recorder = startRecording(sent);
  const answer = await withinTimeout(run(handler, sent, recorder), nameRequest(sent));
  recorder.end();
  if (!isFetchResponse(answer)) {
    const advice = 'A Node listener must declare both of its parameters: (request, response).';
    throw mustBe("The handler's result", 'a Response', answer, advice);
  }

  const given = sent.method === 'HEAD' ? withoutBody(answer) : answer;
  const closesItself = given.body !== null && isEventStream(given.headers.get('content-type'));
  const response = closesItself ? closable(given, { connection, sent }) : given;
  setOrigin(response, { method: sent.method, inProcess: true, closesItself });
  attachActivity(response, recorder);
  return Object.defineProperty(response, 'url', { value: sent.url, configurable: true });
}

async function run(handler: Handler, request: Request, recorder: Recorder): Promise<unknown> {
  try {
    return await handler(request);
  } catch (error) {
    recorder.addError(error);
    return new Response(null, { status: 500 });
  }
}

function withoutBody(response: Response): Response {
  response.body?.cancel().catch(() => undefined);
  return new Response(null, response);
}

/** It holds on to the request, whose signal stops following ours once it has been collected. */
function closable(
  response: Response,
  exchange: { connection: AbortController; sent: Request },
): Response {
  const reader = (response.body as ReadableStream<Uint8Array>).getReader();
  const body = streamUntilTestEnd({
    next: async () => (await reader.read()).value,
    cancel() {
      reader.cancel().catch(() => undefined);
      exchange.connection.abort();
    },
  });
  return new Response(body, response);
}
