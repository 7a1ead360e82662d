import {
  callSite,
  checkBoolean,
  checkName,
  checkOptions,
  isObject,
  isUsageError,
  locate,
  mustBe,
  show,
  UsageError,
  type Check,
} from '../../core/index.js';
import type { OpenApiSource } from '../../formats/openapi/index.js';
import { driverFor, rebase } from '../driver/index.js';
import type { App } from '../recording/index.js';
import { buildRequest, resolvePath, type RequestParts } from './build-request.js';
import { exchange, type ClientState, type Delivery } from './exchange.js';
import { openApiCheck } from './openapi.js';
import { encodeCookies, mergeHeaders, type Fields } from './parts.js';
import { formSubmitter, type Submit } from './submit.js';

export interface RequestOptions extends RequestParts, Delivery {}

export interface ClientOptions {
  /** Holds every response to this document, and every request that the app answers with 2xx. */
  openapi?: OpenApiSource;
  /**
   * The scheme and host that the app, the cookie jar and `toRedirect` see, such as
   * `https://shop.test`. Nothing is sent there: the app is still reached in this process.
   */
  origin?: string | URL;
}

type Verb = (path: string | URL, options?: RequestOptions) => Promise<Response>;

/** The `with…` methods return a new client, which shares this one's cookie jar. */
export interface TestClient {
  get: Verb;
  post: Verb;
  put: Verb;
  patch: Verb;
  delete: Verb;
  head: Verb;
  options: Verb;
  /** Sends a standard `Request`, which can be sent again. */
  request(request: Request, options?: RequestOptions): Promise<Response>;
  /**
   * Sends a form of the page as a browser would, with `fields` filled in by name.
   *
   * @example
   * await client.submit(await client.get('/login'), 'form', { email: 'ada@example.com' });
   */
  submit: Submit;
  withHeaders(headers: Fields): TestClient;
  /** Sends `Authorization: Bearer <token>`, or another scheme. */
  withToken(token: string, scheme?: string): TestClient;
  /** Sends each cookie until the server sets one of that name. */
  withCookies(cookies: Fields): TestClient;
}

const checkedWhenBuilt: Check = () => undefined;

const OPTION_CHECKS = {
  query: checkedWhenBuilt,
  headers: checkedWhenBuilt,
  cookies: checkedWhenBuilt,
  json: checkedWhenBuilt,
  form: checkedWhenBuilt,
  body: checkedWhenBuilt,
  follow: checkBoolean,
  stream: checkBoolean,
};

const CLIENT_OPTION_CHECKS = {
  openapi: checkedWhenBuilt,
  origin: checkedWhenBuilt,
};

/**
 * A client for an app in this process, or for a base URL. It keeps cookies, and its responses are
 * standard ones whose body has been read, so that every matcher is synchronous.
 *
 * @example
 * const client = testClient(app);
 * expect(await client.post('/login', { form: { name: 'ada' } })).toRedirect('/home');
 */
export function testClient(app: App, options: ClientOptions = {}): TestClient {
  checkClientOptions(options);
  const driver = driverFor(app, options.origin);
  const check = options.openapi === undefined ? undefined : openApiCheck(options.openapi);
  return clientFor({ driver, check, store: {}, headers: new Headers(), cookies: new Map() });
}

function checkClientOptions(options: ClientOptions): void {
  const misplaced = Object.keys(OPTION_CHECKS).find((name) => isObject(options) && name in options);
  if (misplaced) throw new UsageError(`Give the option ${show(misplaced)} to each request.`);
  checkOptions(options, CLIENT_OPTION_CHECKS);
}

function clientFor(state: ClientState): TestClient {
  const verb = (method: string): Verb =>
    sender(state, (path: string | URL, parts) => {
      const headers = mergeHeaders(state.headers, parts.headers);
      return buildRequest(method, resolvePath(path, state.driver.base), { ...parts, headers });
    });
  const withHeaders = (headers: Fields): TestClient =>
    clientFor({ ...state, headers: mergeHeaders(state.headers, headers) });

  return {
    get: verb('GET'),
    post: verb('POST'),
    put: verb('PUT'),
    patch: verb('PATCH'),
    delete: verb('DELETE'),
    head: verb('HEAD'),
    options: verb('OPTIONS'),
    request: sender(state, (request: Request, parts) => rebuild(state, request, parts)),
    submit: formSubmitter(state, verb),
    withHeaders,
    withToken(token, scheme = 'Bearer') {
      checkName(token, 'The token');
      checkName(scheme, 'The scheme');
      return withHeaders({ authorization: `${scheme} ${token}` });
    },
    withCookies: (cookies) =>
      clientFor({ ...state, cookies: new Map([...state.cookies, ...encodeCookies(cookies)]) }),
  };
}

/** A method of the client. Its usage errors point at the line that called it. */
function sender<Target>(
  state: ClientState,
  prepare: (target: Target, parts: RequestParts) => Request | Promise<Request>,
): (target: Target, options?: RequestOptions) => Promise<Response> {
  return async function send(target, options = {}) {
    const site = callSite(send);
    try {
      checkOptions(options, OPTION_CHECKS);
      return await exchange(state, await prepare(target, options), options, site);
    } catch (error) {
      throw isUsageError(error) ? locate(error, site) : error;
    }
  };
}

async function rebuild(state: ClientState, given: Request, parts: RequestParts): Promise<Request> {
  if (isObject(given) && 'build' in given) {
    throw new UsageError('This is a builder. Call its build().');
  }
  if (!isObject(given) || typeof given.clone !== 'function' || !('method' in given)) {
    throw mustBe('The request', 'a standard Request', given);
  }
  if (given.bodyUsed) throw new UsageError('The body of this Request has already been read.');
  if (given.body && parts.body !== undefined) {
    throw new UsageError('The Request has a body already.');
  }

  const body = given.body ? await given.clone().arrayBuffer() : parts.body;
  const headers = mergeHeaders(state.headers, given.headers, parts.headers);
  const url = rebase(given.url, state.driver.base);
  return buildRequest(given.method, url, { ...parts, headers, body }, given.signal);
}
