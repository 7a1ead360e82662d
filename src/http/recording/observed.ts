import type { IncomingMessage, ServerResponse } from 'node:http';
import { sharedState } from '../../core/index.js';
import { ACTIVITY_HEADER, attachActivity, offerActivity } from '../response/index.js';
import { recorderOf, recordUntilEnd, type Recorder } from './recorder.js';

/** The apps that record for every client, and not only for ours. */
export const observedApps = sharedState('observed-apps', () => new WeakSet<object>());

/** The recorder of a request that has reached `app`, if anybody wants it recorded. */
export function recorderAt(
  app: object,
  request: IncomingMessage,
  response: ServerResponse,
): Recorder | undefined {
  const known = recorderOf(request);
  if (known || !observedApps.has(app)) return known;

  const recorder = recordUntilEnd(request, response);
  const isInjected = '_lightMyRequest' in request || '_shot' in request;
  if (isInjected) attachActivity(request, recorder);
  else if (!response.headersSent) response.setHeader(ACTIVITY_HEADER, offerActivity(recorder));
  return recorder;
}
