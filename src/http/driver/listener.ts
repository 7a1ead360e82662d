import type { RequestListener, ServerResponse } from 'node:http';
import { isError, reword, UsageError } from '../../core/index.js';
import { recordUntilEnd, type Listener, type Recorder } from '../recording/index.js';
import { attachActivity, describeErrors } from '../response/index.js';
import { sendOverHttp } from './http.js';
import { openToListener } from './loopback.js';
import { isFetchResponse } from './to-response.js';

/** Sends a request over loopback, so that the app meets a real socket, and records what it does. */
export async function callListener(listener: Listener, request: Request): Promise<Response> {
  let recorder: Recorder | undefined;
  let returnedResponse = false;

  const serve: RequestListener = (incoming, outgoing) => {
    // How frameworks tell HTTPS. It is set each time, as the next request may use the same socket.
    Reflect.set(incoming.socket, 'encrypted', request.url.startsWith('https:') || undefined);
    recorder = recordUntilEnd(incoming, outgoing);
    const run = async (): Promise<void> => {
      returnedResponse = isFetchResponse(await listener(incoming, outgoing));
      if (returnedResponse && !outgoing.headersSent) outgoing.destroy();
    };
    run().catch((error: unknown) => {
      recorder?.addError(error);
      answerWithError(outgoing);
    });
  };

  try {
    const response = await sendOverHttp(request, {
      open: (options) => openToListener(serve, options),
      hasReachedApp: () => recorder !== undefined,
    });
    if (recorder) attachActivity(response, recorder);
    return response;
  } catch (error) {
    if (returnedResponse) throw takenForListener();
    const thrown = describeErrors(recorder?.activity());
    if (thrown && isError(error)) reword(error, `${error.message}\n\n${thrown}`);
    throw error;
  }
}

function answerWithError(outgoing: ServerResponse): void {
  if (outgoing.writableEnded) return;
  if (outgoing.headersSent) outgoing.destroy();
  else outgoing.writeHead(500, { 'content-length': 0 }).end();
}

function takenForListener(): UsageError {
  return new UsageError(
    'The function has two parameters, so it was called as a Node listener, but it returned a Response.\n' +
      'Pass it as (request) => handler(request, …).',
  );
}
