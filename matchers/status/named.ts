import { defineMatchers, type Implementation, type Implementations } from '../../src/core/index.js';
import { judgeStatus } from '../../src/families/status/index.js';
import type { Status } from '../../src/http/response/index.js';

export interface NamedStatusMatchers<R> {
  /**
   * The status is a success, 200 to 299.
   *
   * @example
   * expect(response).toBeOk();
   */
  toBeOk(): R;
  /**
   * The status is a client error, 400 to 499.
   *
   * @example
   * expect(response).toBeClientError();
   */
  toBeClientError(): R;
  /**
   * The status is a server error, 500 to 599.
   *
   * @example
   * expect(response).toBeServerError();
   */
  toBeServerError(): R;
  /**
   * The status is 201 Created.
   *
   * @example
   * expect(response).toBeCreated();
   */
  toBeCreated(): R;
  /**
   * The status is 202 Accepted.
   *
   * @example
   * expect(response).toBeAccepted();
   */
  toBeAccepted(): R;
  /**
   * The status is 204 No Content.
   *
   * @example
   * expect(response).toBeNoContent();
   */
  toBeNoContent(): R;
  /**
   * The status is 301 Moved Permanently.
   *
   * @example
   * expect(response).toBeMovedPermanently();
   */
  toBeMovedPermanently(): R;
  /**
   * The status is 302 Found.
   *
   * @example
   * expect(response).toBeFound();
   */
  toBeFound(): R;
  /**
   * The status is 303 See Other.
   *
   * @example
   * expect(response).toBeSeeOther();
   */
  toBeSeeOther(): R;
  /**
   * The status is 400 Bad Request.
   *
   * @example
   * expect(response).toBeBadRequest();
   */
  toBeBadRequest(): R;
  /**
   * The status is 401 Unauthorized.
   *
   * @example
   * expect(response).toBeUnauthorized();
   */
  toBeUnauthorized(): R;
  /**
   * The status is 402 Payment Required.
   *
   * @example
   * expect(response).toBePaymentRequired();
   */
  toBePaymentRequired(): R;
  /**
   * The status is 403 Forbidden.
   *
   * @example
   * expect(response).toBeForbidden();
   */
  toBeForbidden(): R;
  /**
   * The status is 404 Not Found.
   *
   * @example
   * expect(response).toBeNotFound();
   */
  toBeNotFound(): R;
  /**
   * The status is 405 Method Not Allowed.
   *
   * @example
   * expect(response).toBeMethodNotAllowed();
   */
  toBeMethodNotAllowed(): R;
  /**
   * The status is 408 Request Timeout.
   *
   * @example
   * expect(response).toBeRequestTimeout();
   */
  toBeRequestTimeout(): R;
  /**
   * The status is 409 Conflict.
   *
   * @example
   * expect(response).toBeConflict();
   */
  toBeConflict(): R;
  /**
   * The status is 410 Gone.
   *
   * @example
   * expect(response).toBeGone();
   */
  toBeGone(): R;
  /**
   * The status is 422 Unprocessable Content.
   *
   * @example
   * expect(response).toBeUnprocessable();
   */
  toBeUnprocessable(): R;
  /**
   * The status is 429 Too Many Requests.
   *
   * @example
   * expect(response).toBeTooManyRequests();
   */
  toBeTooManyRequests(): R;
  /**
   * The status is 500 Internal Server Error.
   *
   * @example
   * expect(response).toBeInternalServerError();
   */
  toBeInternalServerError(): R;
  /**
   * The status is 503 Service Unavailable.
   *
   * @example
   * expect(response).toBeServiceUnavailable();
   */
  toBeServiceUnavailable(): R;
}

type Signatures = NamedStatusMatchers<void>;

const STATUSES: Record<keyof Signatures, Status> = {
  toBeOk: '2xx',
  toBeClientError: '4xx',
  toBeServerError: '5xx',
  toBeCreated: 201,
  toBeAccepted: 202,
  toBeNoContent: 204,
  toBeMovedPermanently: 301,
  toBeFound: 302,
  toBeSeeOther: 303,
  toBeBadRequest: 400,
  toBeUnauthorized: 401,
  toBePaymentRequired: 402,
  toBeForbidden: 403,
  toBeNotFound: 404,
  toBeMethodNotAllowed: 405,
  toBeRequestTimeout: 408,
  toBeConflict: 409,
  toBeGone: 410,
  toBeUnprocessable: 422,
  toBeTooManyRequests: 429,
  toBeInternalServerError: 500,
  toBeServiceUnavailable: 503,
};

const implementations = Object.entries(STATUSES).map(
  ([name, status]): [string, Implementation<[]>] => [
    name,
    ({ isNot }, subject) => judgeStatus(subject, [status], isNot),
  ],
);

export const namedStatusMatchers = defineMatchers<Signatures>(
  Object.fromEntries(implementations) as Implementations<Signatures>,
);
