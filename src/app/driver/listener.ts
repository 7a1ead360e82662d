import type { RequestListener, ServerResponse } from 'node:http';
import { isError, reword, UsageError } from '../../core/index.js';
import { attachFacts, describeErrors } from '../../response/index.js';
import { recordUntilEnd, type Recorder } from '../recording/recorder.js';
import { sendOverHttp } from './http.js';
import { isFetchResponse, type Listener } from './kinds.js';
import { openToListener } from './loopback.js';

/** Sends a request over loopback, so that the app meets a real socket, and records its facts. */
export async function callListener(listener: Listener, request: Request): Promise<Response> {
  let recorder: Recorder | undefined;
  let returnedResponse = false;

  const serve: RequestListener = (incoming, outgoing) => {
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
    if (recorder) attachFacts(response, recorder);
    return response;
  } catch (error) {
    if (returnedResponse) throw takenForListener();
    const thrown = describeErrors(recorder?.facts());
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
