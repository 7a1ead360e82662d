import { isPlainObject, messageOf, UsageError } from '../../../core/index.js';
import { asSent } from '../../../formats/json/index.js';
import type { Fields } from '../reply/messages.js';
import { routingHeaders } from './headers.js';
import { CLIENT_INFO, isStateless } from './revisions.js';

/** What stays the same from one request to the next. */
export interface Envelope {
  url: string;
  protocol: string;
  capabilities?: object;
  token?: string;
  session?: string;
  /** These replace the headers that would be sent otherwise. */
  headers?: Readonly<Record<string, string>>;
}

export interface Outgoing {
  /** A notification has none. */
  id?: string | number;
  method: string;
  params?: object;
  meta?: object;
  /** That of the tool that is called, which says which arguments go into headers too. */
  inputSchema?: unknown;
}

export function toRequest(envelope: Envelope, outgoing: Outgoing): Request {
  const { id, method, inputSchema } = outgoing;
  const params = paramsOf(envelope, outgoing);
  const headers = isStateless(envelope.protocol) ? routingHeaders(method, params, inputSchema) : [];
  return post(envelope, { id, method, params }, headers);
}

/** The same for a transport without headers. */
export function toMessageText(envelope: Envelope, outgoing: Outgoing): string {
  const { id, method } = outgoing;
  return serialise({ id, method, params: paramsOf(envelope, outgoing) });
}

export function postText(envelope: Envelope, body: string): Request {
  const headers = headersOf(envelope, false, [['Content-Type', 'application/json']]);
  return new Request(envelope.url, { method: 'POST', headers, body });
}

export function toStreamRequest(envelope: Envelope): Request {
  const headers = headersOf(envelope, true, []);
  headers.set('Accept', 'text/event-stream');
  return new Request(envelope.url, { headers });
}

export function post(
  envelope: Envelope,
  message: Fields,
  headers: [string, string][] = [],
): Request {
  // `initialize` is where the revision is agreed, so it has none to name yet.
  const namesRevision = message.method !== 'initialize' || isStateless(envelope.protocol);
  return new Request(envelope.url, {
    method: 'POST',
    headers: headersOf(envelope, namesRevision, [['Content-Type', 'application/json'], ...headers]),
    body: serialise(message),
  });
}

export function endOfSession(envelope: Envelope): Request {
  return new Request(envelope.url, { method: 'DELETE', headers: headersOf(envelope, true, []) });
}

function headersOf(envelope: Envelope, namesRevision: boolean, own: [string, string][]): Headers {
  const { protocol, token, session } = envelope;
  const headers = new Headers([['Accept', 'application/json, text/event-stream'], ...own]);
  if (namesRevision) headers.set('MCP-Protocol-Version', protocol);
  if (session !== undefined) headers.set('Mcp-Session-Id', session);
  if (token !== undefined) headers.set('Authorization', `Bearer ${token}`);
  for (const [name, value] of Object.entries(envelope.headers ?? {})) headers.set(name, value);
  return headers;
}

/** What takes the place of the handshake since 2026-07-28. */
export function statelessMeta({ protocol, capabilities = {} }: Envelope): object {
  return {
    'io.modelcontextprotocol/protocolVersion': protocol,
    'io.modelcontextprotocol/clientInfo': CLIENT_INFO,
    'io.modelcontextprotocol/clientCapabilities': capabilities,
  };
}

function paramsOf(envelope: Envelope, { method, params, meta }: Outgoing): Fields | undefined {
  const { protocol, capabilities = {} } = envelope;
  const handshake = { protocolVersion: protocol, capabilities, clientInfo: CLIENT_INFO };
  const own: Fields = { ...(method === 'initialize' && handshake), ...params };
  const _meta = {
    ...(isStateless(protocol) && statelessMeta(envelope)),
    ...meta,
    ...(isPlainObject(own._meta) && own._meta),
  };
  const all = asSent(Object.keys(_meta).length > 0 ? { ...own, _meta } : own, 'The request');
  return Object.keys(all as Fields).length > 0 ? (all as Fields) : undefined;
}

export function serialise(message: Fields): string {
  try {
    return JSON.stringify({ jsonrpc: '2.0', ...message });
  } catch (cause) {
    throw new UsageError(`The request cannot be written as JSON: ${messageOf(cause)}.`, { cause });
  }
}
