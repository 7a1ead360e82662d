import {
  isUsageError,
  joinSome,
  onTestEnd,
  SubjectError,
  type CallSite,
} from '../../core/index.js';
import { CookieJar } from '../../formats/cookie/index.js';
import { isEventStream } from '../../formats/sse/index.js';
import { createRequest, nameRequest, sendOverHttp, type Driver } from '../driver/index.js';
import { keepSent } from '../request/index.js';
import {
  cannotAnswer,
  describeRequest,
  readResponse,
  setOrigin,
  type Hop,
} from '../response/index.js';
import type { ResponseCheck } from './openapi.js';
import { addCookies, removeCookies } from './parts.js';
import { addressOf, MOST_REDIRECTS, redirected, staysWith } from './redirects.js';

export interface ClientState {
  driver: Driver;
  /** Its jar is made, and the code for cookies loaded, when the first cookie is set. */
  store: { jar?: CookieJar };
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
  const hops: Hop[] = [];
  const replaced = new Set<string>();
  let request = first;

  while (visited.length <= MOST_REDIRECTS) {
    const sent = follow ? copyOf(request) : request;
    // What a redirect sets replaces what the test gave with the first request.
    removeCookies(sent.headers, replaced);
    const { response, namesSet } = await sendWithCookies(client, sent, first);
    for (const name of namesSet) replaced.add(name);
    const next = follow ? await redirected(first, request, response) : undefined;
    // A redirect is read too: session middleware holds back its last byte until it has saved.
    const staysOpen = stream || isEventStream(response.headers.get('content-type'));
    if (next || !staysOpen) await readBody(response);
    if (staysWith(client.driver, first, request)) {
      await client.check?.(response, !next && staysOpen, site);
    }
    if (!next) {
      // The driver closes sockets and event streams, but not every stream that a handler makes.
      if (stream) onTestEnd(() => void response.body?.cancel().catch(() => undefined));
      setOrigin(response, { host: request.headers.get('host') ?? undefined, hops });
      return visited.length === 0
        ? response
        : Object.defineProperty(response, 'redirected', { value: true, configurable: true });
    }
    hops.push(readResponse(response));
    visited.push(describeRequest({ url: next.url }));
    request = next;
  }
  throw new SubjectError(
    `${nameRequest(first)} was redirected more than ${MOST_REDIRECTS} times, to ${joinSome([...new Set(visited)], 5)}.`,
  );
}

/** Sending uses up a request's body and adds to its headers. */
function copyOf(request: Request): Request {
  return createRequest(request.clone(), { signal: request.signal, headers: request.headers });
}

async function sendWithCookies(
  { driver, store, cookies }: ClientState,
  request: Request,
  first: Request,
): Promise<{ response: Response; namesSet: string[] }> {
  const isForApp = staysWith(driver, first, request);
  const address = addressOf(request);
  if (isForApp) addCookies(request.headers, cookies);
  addCookies(request.headers, store.jar?.cookiesFor(address) ?? []);

  const send = (): Promise<Response> => (isForApp ? driver.send(request) : sendOverHttp(request));
  const response = await keepSent(request, first, send);
  const setCookies = readResponse(response).headers.all('set-cookie');
  const namesSet =
    setCookies.length > 0 ? (store.jar ??= new CookieJar()).store(setCookies, address) : [];
  if (!isForApp) return { response, namesSet: [] };
  for (const name of namesSet) cookies.delete(name);
  return { response, namesSet };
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
