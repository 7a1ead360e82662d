import { checkThat, UsageError } from '../../core/index.js';
import { APP_ORIGIN, checkFetchGlobals } from '../driver/index.js';
import { buildRequest, resolvePath, type RequestParts } from './build-request.js';
import type { Nested, NestedFields } from './nested-fields.js';
import { mergeHeaders, pairsOf, type Scalar } from './parts.js';

/** Each method returns a new builder, so one can be the start of many. */
export interface RequestBuilder {
  /** Replaces any earlier value. */
  withHeader(name: string, value: Scalar): RequestBuilder;
  /** Adds to the query. A list repeats the name, and an object nests in it. */
  withQuery(name: string, value: Nested<Scalar>): RequestBuilder;
  withQuery(parameters: NestedFields): RequestBuilder;
  withCookie(name: string, value: Scalar): RequestBuilder;
  withJson(json: unknown): RequestBuilder;
  withBody(body: NonNullable<RequestParts['body']>, contentType?: string): RequestBuilder;
  build(): Request;
}

const checkMethod = checkThat(
  'an HTTP method that a Request can have, such as "POST"',
  (method) => typeof method === 'string' && /^(?!(?:connect|trace|track)$)[a-z-]+$/i.test(method),
);

/**
 * Builds a standard `Request`, for a route handler or for `testClient(app).request()`.
 *
 * @example
 * const response = await POST(request('POST', '/users').withJson({ name: 'Ada' }).build());
 */
export function request(method: string, path: string | URL): RequestBuilder {
  checkFetchGlobals();
  checkMethod(method, 'The method');
  const url = resolvePath(path, APP_ORIGIN);
  return builder((parts) => buildRequest(method.toUpperCase(), url, parts), {});
}

function builder(build: (parts: RequestParts) => Request, parts: RequestParts): RequestBuilder {
  const next = (changes: RequestParts): RequestBuilder => builder(build, { ...parts, ...changes });
  const add = (part: 'query' | 'cookies', noun: string, fields: unknown): RequestBuilder =>
    next({ [part]: [...pairsOf(parts[part] ?? {}, noun), ...pairsOf(fields, noun)] });

  return {
    withHeader: (name, value) =>
      next({ headers: mergeHeaders(parts.headers, [[name, given(value)]]) }),
    withQuery: (first: string | NestedFields, value?: unknown) =>
      add('query', 'query parameter', typeof first === 'string' ? [[first, given(value)]] : first),
    withCookie: (name, value) => add('cookies', 'cookie', [[name, given(value)]]),
    withJson: (json) => next({ json: given(json), body: undefined }),
    withBody: (body, contentType) =>
      next({
        body: given(body),
        json: undefined,
        headers: mergeHeaders(parts.headers, { 'content-type': contentType }),
      }),
    build: () => build(parts),
  };
}

function given<Value>(value: Value): Value {
  if (value === undefined) throw new UsageError('The value is undefined.');
  return value;
}
