import { aboutResponse, describeStatus, type HttpResponse } from '../../../http/response/index.js';
import type { Exchange } from './exchange.js';
import { withoutToken } from './redact.js';

const ADVICE: Record<number, string> = {
  202: 'That is the answer to a notification, which has no reply: use toBeAccepted.',
  401: "It wants a valid token: see mcpClient's token option and mcpRequest's withToken.",
  403: 'It refuses these credentials, or this Origin or Host.',
  404: 'The path is not its MCP endpoint, or the session has ended.',
  405: 'An MCP endpoint takes POST. For the older HTTP+SSE transport, use mcpClient.',
  406: 'Accept must list both application/json and text/event-stream.',
};

/** Names the cause when a response failed as HTTP, before it could fail as JSON-RPC. */
export function explainHttp(
  response: HttpResponse,
  exchange: Exchange,
  token: string | undefined,
): string | undefined {
  const cause = causeOf(response, exchange);
  if (cause === undefined) return undefined;

  const headers = ['WWW-Authenticate', 'Location'].flatMap((name) =>
    response.headers.all(name).map((value) => `${name}: ${value}`),
  );
  const { details = [] } = aboutResponse(response, { details: [headers.join('\n')] });
  const evidence = details.filter(
    (detail) => typeof detail === 'string' && detail !== '',
  ) as string[];
  return [cause, ...evidence.map((text) => withoutToken(text, token))].join('\n\n');
}

function causeOf(
  { status, headers }: HttpResponse,
  { reply, calls }: Exchange,
): string | undefined {
  const isOk = status >= 200 && status < 300;
  if (reply) {
    return isOk || 'error' in reply
      ? undefined
      : `The body holds a result, but no client reads one under ${describeStatus(status)}.`;
  }

  const isPage = /^text\/html/i.test(headers.get('content-type') ?? '');
  if (isOk && status !== 202 && (calls || !isPage)) return undefined;
  const sent = `${describeStatus(status)}${isPage ? ' and an HTML page' : ''}`;
  const cause = `The server answered with ${sent}, not with an MCP reply.`;
  return [cause, ADVICE[status]].filter(Boolean).join('\n');
}
