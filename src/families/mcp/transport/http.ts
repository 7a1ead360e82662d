import type { Send } from '../../../http/driver/index.js';
import { describeStatus, readResponse, type HttpResponse } from '../../../http/response/index.js';
import { fromResponse } from '../reply/from-http.js';
import type { Call } from '../reply/messages.js';
import {
  endOfSession,
  post,
  toRequest,
  type Envelope,
  type Outgoing,
} from '../request/envelope.js';
import type { Fault } from '../shape/rules.js';
import { SideStream } from './side-stream.js';
import { nameRequest, replyTo, type Answer, type Transport } from './transport.js';

const READABLE_TYPE = /^\s*(?:application\/json|text\/event-stream)\s*(?:;|$)/i;

/** Streamable HTTP. Between requests it leaves no stream open. */
export class HttpTransport implements Transport {
  readonly isChannel = false;
  lastStatus?: number;
  private side?: SideStream;

  constructor(
    private readonly send: Send,
    private readonly isInProcess: boolean,
  ) {}

  listen(envelope: Envelope, subscription?: Outgoing): void {
    const { send, isInProcess } = this;
    const answer = (call: Call): Promise<false> => this.answer(envelope, call);
    this.side = new SideStream({ send, isInProcess, envelope, subscription, answer });
  }

  async deliver(envelope: Envelope, outgoing: Outgoing): Promise<Answer> {
    const request = toRequest(envelope, outgoing);
    const exchange = (): Promise<Answer> => this.exchange(envelope, outgoing, request);
    return this.side && outgoing.id !== undefined
      ? this.side.during(outgoing.id, exchange)
      : exchange();
  }

  async close(envelope?: Envelope): Promise<void> {
    if (envelope?.session !== undefined) await this.sendAndDiscard(endOfSession(envelope));
  }

  private async exchange(
    envelope: Envelope,
    outgoing: Outgoing,
    request: Request,
  ): Promise<Answer> {
    const response = readResponse(await this.send(request));
    this.lastStatus = response.status;
    const where = `${nameRequest(outgoing)} → ${describeStatus(response.status)}`;
    const onCall = (call: Call): Promise<false> => this.answer(envelope, call);
    try {
      const read = await fromResponse(response, {
        id: outgoing.id,
        where,
        token: envelope.token,
        onCall,
      });
      const text = read.reply ? undefined : response.body.inHand()?.text();
      return { exchange: { ...read, sendingFault: wrongType(response) }, response, text };
    } finally {
      response.body.close();
    }
  }

  private async answer(envelope: Envelope, call: Call): Promise<false> {
    if (call.id !== undefined) await this.sendAndDiscard(post(envelope, replyTo(call)));
    return false;
  }

  private async sendAndDiscard(request: Request): Promise<void> {
    readResponse(await this.send(request)).body.close();
  }
}

function wrongType({ headers }: HttpResponse): Fault | undefined {
  const value = headers.get('content-type');
  if (READABLE_TYPE.test(value ?? '')) return undefined;
  return { path: 'Content-Type', wanted: 'application/json or text/event-stream', value };
}
