import { notificationsOf } from '../reply/exchange.js';
import { exchanges } from '../reply/read.js';
import type { Answer } from './connection.js';

/** A subject for every MCP matcher, and a response for the status, header and JSON matchers. */
export interface McpReply {
  /* eslint-disable @typescript-eslint/no-explicit-any -- the test knows what its server sends */
  result?: any;
  error?: { code: number; message: string; data?: any };
  /** Those that came before the reply. */
  notifications: { method: string; params?: any }[];
  /* eslint-enable @typescript-eslint/no-explicit-any */
  status: number;
  headers: Headers;
  /** The JSON-RPC reply, also when an event stream carried it; without one, the body's text. */
  body: unknown;
}

/** A class, because a plain object with these keys would be taken for data, not for a response. */
class ClientReply {}

export function toReply({ exchange, response, text }: Answer): McpReply {
  const { status, method, url, source } = response;
  const message = exchange.reply && { jsonrpc: '2.0', ...exchange.reply };
  const reply = Object.assign(new ClientReply(), {
    result: message && 'result' in message ? message.result : undefined,
    error: message && 'error' in message ? message.error : undefined,
    notifications: notificationsOf(exchange).map((call) => ({
      method: call.method,
      params: call.params,
    })),
    method,
    url,
    status,
    headers: (source as Response).headers,
    body: message ?? text,
  });
  exchanges.set(reply, exchange);
  return reply;
}
