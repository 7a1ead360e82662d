import { transferableAbortController } from 'node:util';
import { messageOf, pause } from '../../../core/index.js';
import { isEventStream, readEvents } from '../../../formats/sse/index.js';
import type { Send } from '../../../http/driver/index.js';
import { describeStatus, readResponse, type HttpResponse } from '../../../http/response/index.js';
import type { Unheard } from '../reply/exchange.js';
import type { Call } from '../reply/messages.js';
import { STREAM, Transcript } from '../reply/transcript.js';
import { toRequest, toStreamRequest, type Envelope, type Outgoing } from '../request/envelope.js';
import { acknowledges, atMost, concernedBy, notSubscribed, type Answer } from './transport.js';

// All in milliseconds.
const WAIT_TO_OPEN = 1000;
/** What was sent before a reply, but on another connection, can arrive after it. */
const WAIT_FOR_STRAGGLERS = { inProcess: 2, elsewhere: 20 };
/** A server takes one stream a session, and may not have noticed yet that our last was closed. */
const WAITS_AFTER_CONFLICT = [5, 20, 100, 400];

const NO_SUCH_STREAM = [404, 405];
const CONFLICT = 409;
const NOT_OPEN = 'did not open in time';

interface Source {
  send: Send;
  isInProcess: boolean;
  envelope: Envelope;
  subscription: Outgoing | undefined;
  answer: (call: Call) => Promise<unknown>;
}

interface Stream {
  /** Why it is not being heard, to follow its name in a sentence. */
  trouble?: string;
  opened: Promise<unknown>;
  close(): void;
}

/**
 * The stream on which a server sends what it ties to no request: the GET stream, or since
 * 2026-07-28 that of `subscriptions/listen`. It is open only while a request runs, so that it never
 * keeps a test's server from closing, or the test from opening a stream of its own.
 */
export class SideStream {
  private readonly listeners = new Map<unknown, Call[]>();
  private stream?: Stream;
  private isOffered = true;
  private waitToOpen = WAIT_TO_OPEN;
  private mayStillBeOpen = false;

  constructor(private readonly source: Source) {}

  async during(id: unknown, request: () => Promise<Answer>): Promise<Answer> {
    if (!this.isOffered) return request();
    const heard: Call[] = [];
    this.listeners.set(id, heard);
    const stream = (this.stream ??= this.open());
    try {
      await stream.opened;
      // One that opens later may have missed something.
      const earlyTrouble = stream.trouble;
      const answer = await request();
      if (!this.isOffered) return answer;

      await pause(WAIT_FOR_STRAGGLERS[this.source.isInProcess ? 'inProcess' : 'elsewhere']);
      // After a stall, the timer comes before the sockets are read.
      await pause(0);
      // A server may hold its headers back until it has something to send. Waiting is no use then.
      this.waitToOpen = stream.trouble === NOT_OPEN ? WAIT_FOR_STRAGGLERS.elsewhere : WAIT_TO_OPEN;
      const { calls, unheard = [] } = answer.exchange;
      const more = {
        calls: calls && [...calls, ...heard],
        unheard: [...unheard, ...this.unheard(stream.trouble ?? earlyTrouble)],
      };
      return { ...answer, exchange: { ...answer.exchange, ...more } };
    } finally {
      this.listeners.delete(id);
      if (this.listeners.size === 0) {
        this.stream = undefined;
        stream.close();
      }
    }
  }

  private open(): Stream {
    const { subscription } = this.source;
    const closing = transferableAbortController();
    let stopWaiting = (): void => undefined;
    const isDecided = new Promise<void>((resolve) => (stopWaiting = resolve));
    const stream: Stream = {
      trouble: NOT_OPEN,
      opened: atMost(this.waitToOpen, isDecided),
      close: () => closing.abort(),
    };
    const report = (trouble?: string): void => {
      stream.trouble = trouble;
      stopWaiting();
    };

    const hear = async (): Promise<string> => {
      const response = await this.connect(closing.signal);
      if (!isStream(response)) return this.refused(response);
      if (!subscription) report();
      return this.read(response, report);
    };
    hear().then(report, (error: unknown) =>
      report(`broke off (${messageOf(error).split('\n')[0]})`),
    );
    return stream;
  }

  private async connect(signal: AbortSignal): Promise<HttpResponse> {
    const { send, envelope, subscription } = this.source;
    const waits = this.mayStillBeOpen ? [...WAITS_AFTER_CONFLICT] : [];
    for (;;) {
      const request = subscription ? toRequest(envelope, subscription) : toStreamRequest(envelope);
      this.mayStillBeOpen = true;
      const response = readResponse(await send(new Request(request, { signal })));
      this.mayStillBeOpen = isStream(response);
      if (!isStream(response) || signal.aborted) response.body.close();
      else signal.addEventListener('abort', () => response.body.close());

      const wait = response.status === CONFLICT ? waits.shift() : undefined;
      if (wait === undefined) return response;
      await pause(wait);
    }
  }

  /** Without a session, a server that has no GET stream answers in any number of ways. */
  private refused({ status }: HttpResponse): string {
    const { envelope, subscription } = this.source;
    const hasNone =
      NO_SUCH_STREAM.includes(status) || (envelope.session === undefined && status !== CONFLICT);
    if (hasNone && !subscription) this.isOffered = false;
    return status === CONFLICT
      ? 'is held by another listener (409 Conflict)'
      : `did not open (${describeStatus(status)})`;
  }

  private async read({ body }: HttpResponse, onAcknowledged: () => void): Promise<string> {
    const { subscription, answer } = this.source;
    const transcript = new Transcript(STREAM, subscription?.id);
    for await (const event of readEvents(body.chunks())) {
      transcript.addEvent(event);
      for (const call of transcript.calls.splice(0)) {
        if (subscription && acknowledges(call, subscription)) onAcknowledged();
        else this.pass(call);
        await answer(call);
      }
      if (transcript.isSettled) return 'held something that is no notification or request';
    }
    return 'ended before the request did';
  }

  private pass(call: Call): void {
    for (const heard of concernedBy(call, this.listeners)) heard.push(call);
  }

  private unheard(trouble: string | undefined): Unheard[] {
    if (trouble === undefined) return [];
    if (this.source.subscription) return [notSubscribed(trouble)];
    return [
      {
        unseen: `That can be sent on the server's GET stream, which ${trouble}.`,
        remedy:
          'It must open for mcpClient and stay open. A server that has none answers GET with 405.',
      },
    ];
  }
}

function isStream({ status, headers }: HttpResponse): boolean {
  return status === 200 && isEventStream(headers.get('content-type'));
}
