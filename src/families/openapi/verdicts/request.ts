import { andThen, type MaybePromise, type Verdict } from '../../../core/index.js';
import { findRoutes, readApi } from '../../../formats/openapi/index.js';
import { readRequest } from '../../../http/request/index.js';
import { aboutResponse, describeRequest } from '../../../http/response/index.js';
import { noteDocument } from '../coverage/note.js';
import { tryRequest } from '../faults/request.js';
import { withoutSecrets } from '../faults/security.js';
import { bestOf, inTurn, parseUrl, undocumented, verdictOf, type Frame } from '../trial.js';

export function judgeRequest(subject: unknown, source: unknown): MaybePromise<Verdict> {
  const api = readApi(source);
  noteDocument(api.document);
  const request = readRequest(subject);
  const [method, url] = [request.method.toUpperCase(), parseUrl(request.url)];

  const shown = { method, url: withoutSecrets(api, request.url) };
  const frame: Frame = (explanation) =>
    request.response
      ? aboutResponse({ ...request.response, ...shown }, explanation, 'without body')
      : { ...explanation, where: [describeRequest(shown), explanation.where].flat() };

  const routes = findRoutes(api, method, url);
  if (routes.length === 0) return undocumented(api, method, url, frame);
  const trials = inTurn(routes, (route) => tryRequest(api, route, request, url));
  return andThen(trials, (all) => verdictOf(bestOf(all), frame));
}
