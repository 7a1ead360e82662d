import {
  andThen,
  describeBlindSpot,
  joinAlternatives,
  withDetails,
  type MaybePromise,
  type Verdict,
} from '../../../core/index.js';
import {
  explainMiss,
  findRoutes,
  operationsNamed,
  readApi,
  routeOf,
  type Api,
  type Operation,
} from '../../../formats/openapi/index.js';
import { BODY_IS_OPEN } from '../../../http/request/index.js';
import {
  aboutResponse,
  cannotAnswer,
  describeStatus,
  followedRedirects,
  isOneOf,
  noteStatusChecked,
  readResponse,
  type HttpResponse,
  type Status,
} from '../../../http/response/index.js';
import { noteCheck, noteDocument } from '../coverage/note.js';
import { tryResponse } from '../faults/response.js';
import { withoutSecrets } from '../faults/security.js';
import {
  bestOf,
  describeOperation,
  inTurn,
  parseUrl,
  undocumented,
  verdictOf,
  type Frame,
} from '../trial.js';

export interface ResponseOptions {
  /** The status that it must have, since a documented error fits too: a code, a class or a list. */
  status?: Status | readonly Status[];
  /** An `operationId` or `'GET /users/{id}'`, for a client that does not tell the method and URL. */
  operation?: string;
}

export function judgeResponse(
  subject: unknown,
  source: unknown,
  options: ResponseOptions,
  isNot: boolean,
): MaybePromise<Verdict> {
  const api = readApi(source);
  noteDocument(api.document);
  const read = readResponse(subject);
  const response = {
    ...read,
    method: read.method?.toUpperCase(),
    url: read.url && withoutSecrets(api, read.url),
  };
  const followed = followedRedirects(response, () => true);
  const frameWith =
    (evidence: 'with body' | 'without body'): Frame =>
    (explanation) =>
      aboutResponse(
        response,
        withDetails(explanation, [followed && describeBlindSpot(followed)]),
        evidence,
      );

  const { method } = response;
  const url = read.url === undefined ? undefined : parseUrl(read.url);
  let operations: Operation[];
  if (options.operation !== undefined) {
    const named = operationsNamed(api, options.operation);
    operations = named.filter(
      (one) => (method ?? one.method) === one.method && (!url || routeOf(api, one, url)),
    );
    if (operations.length === 0) {
      return otherOperation(api, named[0] as Operation, method, url, frameWith('without body'));
    }
  } else {
    if (method === undefined || !url) throw untold(response);
    operations = findRoutes(api, method, url).map(({ operation }) => operation);
    if (operations.length === 0) return undocumented(api, method, url, frameWith('without body'));
  }

  const statuses = [options.status ?? []].flat();
  const wanted = joinAlternatives(statuses.map(describeStatus));
  const trials = inTurn(operations, (operation) =>
    tryResponse(api, operation, response, BODY_IS_OPEN in options),
  );
  return andThen(trials, (all) => {
    const trial = bestOf(all);
    const { operation, key } = trial;
    if (statuses.length > 0 && !isOneOf(response.status, statuses)) {
      const explanation = {
        where: describeOperation(api, operation),
        expected: wanted,
        received: describeStatus(response.status),
      };
      return { pass: false, explain: () => frameWith('with body')(explanation) };
    }
    if (statuses.length > 0 && !isNot) noteStatusChecked(response);
    // The faults show the parts of the body that matter, and leave out what must not be shown.
    const frame = frameWith(key === undefined || trial.hasOtherType ? 'with body' : 'without body');
    const verdict = verdictOf(trial, frame, wanted && ` with the status ${wanted}`);
    if (verdict.pass && !isNot && key !== undefined && trial.checker.blindSpots.length === 0) {
      noteCheck(api.document, operation, key);
    }
    return verdict;
  });
}

function untold(response: HttpResponse): Error {
  const unknown = [response.method === undefined && 'method', response.url === undefined && 'URL'];
  const cause =
    `This response does not tell its request's ${unknown.filter(Boolean).join(' and ')}, so its operation cannot be found.\n` +
    "Name it with { operation: 'GET /users/{id}' } or its operationId, or send the request with testClient.";
  return cannotAnswer(response, cause, 'without body');
}

/** The client does tell the method or the URL, and they are not those of the operation that was named. */
function otherOperation(
  api: Api,
  operation: Operation,
  method: string | undefined,
  url: URL | undefined,
  frame: Frame,
): Verdict {
  return {
    pass: false,
    explain() {
      const sent = method ?? operation.method;
      const found = url && findRoutes(api, sent, url)[0]?.operation;
      return frame({
        where: describeOperation(api, operation),
        expected: `a response to ${operation.name}`,
        received: `a response to ${found?.name ?? [method, url?.pathname].filter(Boolean).join(' ')}`,
        details:
          url && !found && sent === operation.method ? explainMiss(api, sent, url.pathname) : [],
      });
    },
  };
}
