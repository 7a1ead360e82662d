import { transferableAbortController } from 'node:util';
import { mustBe, withinTimeout } from '../../core/index.js';
import { isEventStream } from '../../formats/sse/index.js';
import { startRecording, type Handler, type Recorder } from '../recording/index.js';
import { attachActivity, frameworkResult, setOrigin } from '../response/index.js';
import { createRequest, createResponse, keepSetCookie } from './fetch-classes.js';
import { streamUntilTestEnd } from './open-stream.js';
import { isFetchResponse, nameRequest, WITHOUT_BODY } from './to-response.js';

/** Calls a `(Request) => Response` function as a server would. */
export async function callHandler(handler: Handler, request: Request): Promise<Response> {
  request.signal.throwIfAborted();
  // Node's own controller, which `Request` accepts also where jsdom has replaced the global one.
  // Bun lacks that function.
  const connection = transferableAbortController?.() ?? new AbortController();
  request.signal.addEventListener('abort', () => connection.abort());
  const sent = createRequest(request, { signal: connection.signal });
  if (!sent.headers.has('host')) sent.headers.set('host', new URL(sent.url).host);

  const recorder = startRecording(sent);
  const stopKeeping = keepSetCookie();
  const running = withinTimeout(run(handler, sent, recorder), nameRequest(sent));
  const answer = await running.finally(stopKeeping);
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
  let result: unknown;
  try {
    result = await handler(request);
  } catch (thrown) {
    const answer = isFetchResponse(thrown) ? thrown : responseFor(thrown, 500);
    if (!answer) recorder.addError(thrown);
    return answer ?? new Response(null, { status: 500 });
  }
  return responseFor(result, 200) ?? result;
}

/** The response that a framework makes of a redirect, an error or data of its own. */
function responseFor(value: unknown, usualStatus: number): Response | undefined {
  const result = frameworkResult(value);
  if (!result) return undefined;
  const { status = usualStatus, headers, data } = result;
  const init = { status, headers } as ResponseInit;
  const hasBody = data !== undefined && !WITHOUT_BODY.includes(status);
  return hasBody ? Response.json(data, init) : new Response(null, init);
}

function withoutBody(response: Response): Response {
  response.body?.cancel().catch(() => undefined);
  return createResponse(null, response);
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
  return createResponse(body, response);
}
