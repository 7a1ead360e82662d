import http, { type ClientRequest, type IncomingMessage } from 'node:http';
import https from 'node:https';
import type { Socket } from 'node:net';
import { SubjectError, withinTimeout } from '../../core/index.js';
import { nameRequest } from './name-request.js';
import { toResponse } from './to-response.js';

/**
 * One request on a connection of its own, to its URL or else through `openSocket`. Not `fetch`,
 * which replaces the Host header, keeps connections open and is often mocked.
 */
export async function sendOverHttp(
  request: Request,
  openSocket?: () => Promise<Socket>,
): Promise<Response> {
  const body = request.body ? Buffer.from(await request.arrayBuffer()) : undefined;
  const { signal } = request;
  signal.throwIfAborted();
  const headers = headersOf(request, body);
  const outgoing = open(request, headers, await openSocket?.());
  signal.addEventListener('abort', () => outgoing.destroy());

  const answered = new Promise<IncomingMessage>((resolve, reject) => {
    outgoing.on('response', resolve).on('error', reject).end(body);
  });
  const explained = answered.catch((cause: NodeJS.ErrnoException) => {
    signal.throwIfAborted();
    const reason = cause.message || cause.code;
    throw new SubjectError(`${nameRequest(request)} got no response: ${reason}.`, { cause });
  });
  try {
    return toResponse(await withinTimeout(explained, nameRequest(request)), request);
  } catch (error) {
    outgoing.destroy();
    throw error;
  }
}

function headersOf(request: Request, body: Buffer | undefined): Record<string, string> {
  const headers: Record<string, string> = { host: new URL(request.url).host };
  for (const [name, value] of request.headers) {
    // Before a socket is opened, which a refusal by Node would leave open.
    http.validateHeaderValue(name, value);
    headers[name] = value;
  }
  if (body && !headers['transfer-encoding']) headers['content-length'] ??= String(body.length);
  return headers;
}

function open(request: Request, headers: Record<string, string>, socket?: Socket): ClientRequest {
  const { method } = request;
  const url = new URL(request.url);
  if (socket) {
    const path = url.pathname + url.search;
    return http.request({ method, path, headers, createConnection: () => socket });
  }
  return (url.protocol === 'https:' ? https : http).request(url, { method, headers, agent: false });
}
