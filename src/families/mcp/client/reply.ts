import { notificationsOf } from '../reply/exchange.js';
import { exchanges } from '../reply/read.js';
import type { Answer } from '../transport/transport.js';

/** A subject for every MCP matcher, and a response for the status, header and JSON matchers. */
export interface McpReply {
  /* eslint-disable @typescript-eslint/no-explicit-any -- the test knows what its server sends */
  result?: any;
  error?: { code: number; message: string; data?: any };
  /** Those that came while the request ran. */
  notifications: { method: string; params?: any }[];
  /* eslint-enable @typescript-eslint/no-explicit-any */
  /** Without HTTP it is 200, or 202 for a notification. */
  status: number;
  headers: Headers;
  /** The JSON-RPC reply, also when an event stream carried it; without one, the body's text. */
  body: unknown;
}

/** A class, because a plain object with these keys would be taken for data, not for a response. */
class ClientReply {}

export function toReply({ exchange, response, text }: Answer): McpReply {
  const message = exchange.reply && { jsonrpc: '2.0', ...exchange.reply };
  const reply = Object.assign(new ClientReply(), {
    result: message && 'result' in message ? message.result : undefined,
    error: message && 'error' in message ? message.error : undefined,
    notifications: notificationsOf(exchange).map((call) => ({
      method: call.method,
      params: call.params,
    })),
    method: response?.method,
    url: response?.url,
    status: response?.status ?? (message ? 200 : 202),
    headers: (response?.source as Response | undefined)?.headers ?? new Headers(),
    body: message ?? text,
  });
  exchanges.set(reply, exchange);
  return reply;
}
