import { show, startTimer } from '../../../core/index.js';
import type { HttpResponse } from '../../../http/response/index.js';
import type { Exchange, Unheard } from '../reply/exchange.js';
import { fieldAt, type Call, type Fields } from '../reply/messages.js';
import type { Envelope, Outgoing } from '../request/envelope.js';
import { targetOf } from '../request/headers.js';

const METHOD_NOT_FOUND = -32601;

export interface Answer {
  exchange: Exchange;
  /** Only over HTTP. */
  response?: HttpResponse;
  /** The body, when it holds no reply. */
  text?: string;
}

/** A way to a server. */
export interface Transport {
  /** Follows "could not connect:" where there is no HTTP response to show. */
  readonly name?: string;
  /** All messages share one line, on which a request can go without any answer. */
  readonly isChannel: boolean;
  /** For a notification too, which has no id. */
  deliver(envelope: Envelope, outgoing: Outgoing): Promise<Answer>;
  /**
   * From now on, an answer also holds what the server sent apart from the request while that ran.
   * Since 2026-07-28 that has to be asked for, with `subscription`.
   */
  listen(envelope: Envelope, subscription?: Outgoing): void;
  close(envelope?: Envelope): Promise<void>;
}

/** `tools/call "add"`. */
export function nameRequest({ method, params }: Outgoing): string {
  const target = targetOf(method, params as Fields | undefined);
  return target === undefined ? method : `${method} ${show(target)}`;
}

/** A server that has sent a request of its own holds its reply back until that is answered. */
export function replyTo({ id, method }: Call): Fields {
  const error = { code: METHOD_NOT_FOUND, message: `mcpClient does not answer ${method}` };
  return method === 'ping' ? { id, result: {} } : { id, error };
}

/** Outside a request's own stream, only progress says which request it is about. */
export function concernedBy<Request>(call: Call, running: Map<unknown, Request>): Request[] {
  const isProgress = call.method === 'notifications/progress';
  const owner = isProgress ? running.get(fieldAt(call.params, 'progressToken')) : undefined;
  return owner ? [owner] : [...running.values()];
}

export function acknowledges({ method, params }: Call, subscription?: Outgoing): boolean {
  const id = fieldAt(params, '_meta', 'io.modelcontextprotocol/subscriptionId');
  return method === 'notifications/subscriptions/acknowledged' && id === subscription?.id;
}

export function notSubscribed(trouble: string): Unheard {
  return {
    unseen: `That is sent on the stream of subscriptions/listen, which ${trouble}.`,
    remedy: 'A server that declares listChanged must serve that method.',
    hides: /\/list_changed$/,
  };
}

/** What `work` gives, or `undefined` if it takes longer. The work goes on. */
export function atMost<Result>(
  milliseconds: number,
  work: Promise<Result>,
): Promise<Result | undefined> {
  return new Promise((resolve, reject) => {
    const cancel = startTimer(milliseconds, () => resolve(undefined));
    void work.then(resolve, reject).finally(cancel);
  });
}
