import { show } from '../../../core/index.js';
import type { Send } from '../../../http/driver/index.js';
import { describeStatus, readResponse, type HttpResponse } from '../../../http/response/index.js';
import type { Exchange } from '../reply/exchange.js';
import { fromResponse } from '../reply/from-http.js';
import type { Call, Fields } from '../reply/messages.js';
import {
  endOfSession,
  post,
  toRequest,
  type Envelope,
  type Outgoing,
} from '../request/envelope.js';
import { targetOf } from '../request/headers.js';

const METHOD_NOT_FOUND = -32601;

export interface Answer {
  method: string;
  exchange: Exchange;
  response: HttpResponse;
  /** The body, when it holds no reply. */
  text?: string;
}

/** Sends messages to one endpoint, and leaves no stream open. */
export class Connection {
  private lastId = 0;

  constructor(
    private readonly send: Send,
    readonly envelope: Envelope,
  ) {}

  request(outgoing: Outgoing): Promise<Answer> {
    const id = ++this.lastId;
    // Servers report progress only to those who ask for it.
    const progress = outgoing.method === 'tools/call' && { progressToken: id };
    return this.deliver({ ...outgoing, id, meta: { ...progress, ...outgoing.meta } });
  }

  /** For a notification too, which has no id. */
  async deliver(outgoing: Outgoing): Promise<Answer> {
    const { id, method, params } = outgoing;
    const { token } = this.envelope;
    const response = readResponse(await this.send(toRequest(this.envelope, outgoing)));

    const target = targetOf(method, params as Fields | undefined);
    const request = target === undefined ? method : `${method} ${show(target)}`;
    const where = `${request} → ${describeStatus(response.status)}`;
    const onCall = (call: Call): Promise<false> => this.answer(call);
    try {
      const exchange = await fromResponse(response, { id, where, token, onCall });
      const text = exchange.reply ? undefined : response.body.inHand()?.text();
      return { method, exchange: { ...exchange, token }, response, text };
    } finally {
      response.body.close();
    }
  }

  async endSession(): Promise<void> {
    if (this.envelope.session !== undefined) await this.sendAndDiscard(endOfSession(this.envelope));
  }

  /** A server that has sent a request of its own holds its reply back until that is answered. */
  private async answer({ id, method }: Call): Promise<false> {
    if (id === undefined) return false;
    const error = { code: METHOD_NOT_FOUND, message: `mcpClient does not answer ${method}` };
    const reply = method === 'ping' ? { id, result: {} } : { id, error };
    await this.sendAndDiscard(post(this.envelope, reply));
    return false;
  }

  private async sendAndDiscard(request: Request): Promise<void> {
    readResponse(await this.send(request)).body.close();
  }
}
