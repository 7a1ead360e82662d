import http, { type ClientRequest, type IncomingMessage, type RequestOptions } from 'node:http';
import https from 'node:https';
import { isUsageError, SubjectError, withinTimeout } from '../../core/index.js';
import { nameRequest, toResponse } from './to-response.js';

/** A way to an app in this process. */
export interface Route {
  open(options: RequestOptions): Promise<ClientRequest>;
  hasReachedApp(): boolean;
}

/**
 * One request, along `route` or else to its URL on a connection of its own. Not `fetch`, which
 * replaces the Host header, keeps connections open and is often mocked.
 */
export async function sendOverHttp(request: Request, route?: Route): Promise<Response> {
  const body = request.body ? Buffer.from(await request.arrayBuffer()) : undefined;
  const { signal } = request;
  const headers = headersOf(request, body);

  async function attempt(): Promise<Response> {
    signal.throwIfAborted();
    const outgoing = await open(request, headers, route);
    signal.addEventListener('abort', () => outgoing.destroy());
    const answered = new Promise<IncomingMessage>((resolve, reject) => {
      outgoing.on('response', resolve).on('error', reject).end(body);
    });

    try {
      return toResponse(await withinTimeout(answered, nameRequest(request)), request);
    } catch (cause) {
      outgoing.destroy();
      signal.throwIfAborted();
      if (isUsageError(cause)) throw cause;
      // The app may have closed a kept connection just after its last response.
      if (outgoing.reusedSocket && !route?.hasReachedApp()) return attempt();
      const { message, code } = cause as NodeJS.ErrnoException;
      const reason = `${nameRequest(request)} got no response: ${message || code}.`;
      throw new SubjectError(reason, { cause });
    }
  }
  return attempt();
}

function headersOf(request: Request, body: Buffer | undefined): Record<string, string> {
  const headers: Record<string, string> = { host: new URL(request.url).host };
  for (const [name, value] of request.headers) {
    // Before a socket is opened, which a refusal by Node would leave open.
    http.validateHeaderValue(name, value);
    headers[name.toLowerCase()] = value;
  }
  if (body && !headers['transfer-encoding']) headers['content-length'] ??= String(body.length);
  return headers;
}

function open(
  { method, url: href }: Request,
  headers: Record<string, string>,
  route?: Route,
): ClientRequest | Promise<ClientRequest> {
  const url = new URL(href);
  if (route) return route.open({ method, path: url.pathname + url.search, headers });
  return (url.protocol === 'https:' ? https : http).request(url, { method, headers, agent: false });
}
