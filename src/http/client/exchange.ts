import {
  isUsageError,
  joinSome,
  onTestEnd,
  SubjectError,
  type CallSite,
} from '../../core/index.js';
import { parseCookies } from '../../formats/cookie/index.js';
import { isEventStream } from '../../formats/sse/index.js';
import { nameRequest, sendOverHttp, type Driver } from '../driver/index.js';
import { keepSent } from '../request/index.js';
import { cannotAnswer, describeRequest, readResponse } from '../response/index.js';
import type { CookieJar } from './cookie-jar.js';
import type { ResponseCheck } from './openapi.js';
import { addCookies } from './parts.js';
import { addressOf, MOST_REDIRECTS, redirected, staysWith } from './redirects.js';

export interface ClientState {
  driver: Driver;
  jar: CookieJar;
  headers: Headers;
  /** From `withCookies`. Each is sent until the server sets a cookie of that name. */
  cookies: Map<string, string>;
  /** From the option `openapi`. */
  check?: ResponseCheck;
}

export interface Delivery {
  /** Follow redirects, up to 20 of them. */
  follow?: boolean;
  /** Resolve at the headers and leave the body open, as is always done for an event stream. */
  stream?: boolean;
}

/** Sends a request, with the client's cookies, and any that its redirects lead to. */
export async function exchange(
  client: ClientState,
  first: Request,
  { follow, stream }: Delivery,
  site: CallSite,
): Promise<Response> {
  const visited: string[] = [];
  let request = first;

  while (visited.length <= MOST_REDIRECTS) {
    const response = await sendWithCookies(client, follow ? copyOf(request) : request, first);
    const next = follow ? await redirected(first, request, response) : undefined;
    // A redirect is read too: session middleware holds back its last byte until it has saved.
    const staysOpen = stream || isEventStream(response.headers.get('content-type'));
    if (next || !staysOpen) await readBody(response);
    if (staysWith(first, request)) await client.check?.(response, !next && staysOpen, site);
    if (!next) {
      // The driver closes sockets and event streams, but not every stream that a handler makes.
      if (stream) onTestEnd(() => void response.body?.cancel().catch(() => undefined));
      return visited.length === 0
        ? response
        : Object.defineProperty(response, 'redirected', { value: true, configurable: true });
    }
    visited.push(describeRequest({ url: next.url }));
    request = next;
  }
  throw new SubjectError(
    `${nameRequest(first)} was redirected more than ${MOST_REDIRECTS} times, to ${joinSome([...new Set(visited)], 5)}.`,
  );
}

/** Sending uses up a request's body and adds to its headers. */
function copyOf(request: Request): Request {
  return new Request(request.clone(), { signal: request.signal });
}

async function sendWithCookies(
  { driver, jar, cookies }: ClientState,
  request: Request,
  first: Request,
): Promise<Response> {
  const isForApp = staysWith(first, request);
  const address = addressOf(request);
  if (isForApp) addCookies(request.headers, cookies);
  addCookies(request.headers, jar.cookiesFor(address));

  const send = (): Promise<Response> => (isForApp ? driver.send(request) : sendOverHttp(request));
  const response = await keepSent(request, first, send);
  const setCookies = response.headers.getSetCookie();
  for (const cookie of setCookies.length > 0 ? parseCookies(setCookies) : []) {
    jar.store(cookie, address);
    if (isForApp) cookies.delete(cookie.name);
  }
  return response;
}

async function readBody(source: Response): Promise<void> {
  const response = readResponse(source);
  try {
    await response.body.read();
  } catch (cause) {
    if (!isUsageError(cause)) throw cause;
    response.body.close();
    throw cannotAnswer(response, cause.message, 'without body');
  }
}
