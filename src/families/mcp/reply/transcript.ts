import { isArray, isUsageError, joinSome, plural, show } from '../../../core/index.js';
import { parseJson } from '../../../formats/json/index.js';
import type { ServerSentEvent } from '../../../formats/sse/index.js';
import type { Exchange, Unheard } from './exchange.js';
import { isCall, toMessage, type Call, type Reply } from './messages.js';

export const STREAM = 'The stream';

const CUT_SHORT: Unheard = {
  unseen: 'The reply never came, so more may have been on its way.',
  remedy: 'toBeMcpSuccess() says what came in its place.',
};

/** Sorts messages as they arrive. `id` is that of the request, where it is known. */
export class Transcript {
  readonly calls: Call[] = [];
  private readonly replies: Reply[] = [];
  private readonly strayIds: unknown[] = [];
  private fault?: string;

  constructor(
    /** Opens a sentence: "The stream". */
    private readonly source: string,
    private readonly id?: unknown,
  ) {}

  /** Whether reading on is pointless. */
  get isSettled(): boolean {
    return this.replies.length > 0 || this.fault !== undefined;
  }

  /** Takes a message or a batch of them. */
  add(value: unknown): void {
    for (const item of isArray(value) ? value : [value]) {
      const message = toMessage(item);
      if (typeof message === 'string') this.reject(`${this.source} is not JSON-RPC: ${message}.`);
      else if (isCall(message)) this.calls.push(message);
      else if (this.isOurs(message)) this.replies.push(message);
      else this.strayIds.push(message.id);
    }
  }

  addJson(text: string, what: string): void {
    try {
      this.add(parseJson(text, what));
    } catch (error) {
      if (!isUsageError(error)) throw error;
      this.reject(error.message);
    }
  }

  /** Priming events have no data, and clients skip events of other types. */
  addEvent({ event, data }: ServerSentEvent): void {
    if (event === 'message' && data.trim() !== '') this.addJson(data, "An event's data");
  }

  toExchange(): Exchange {
    const { source, calls, replies } = this;
    if (this.fault !== undefined) return { fault: this.fault };
    if (replies.length === 1) return { calls, reply: replies[0] };
    const fault =
      replies.length === 0
        ? `${source} ${source === STREAM ? 'ended with' : 'holds'} no reply. ${this.summary()}`
        : `${source} holds a batch of ${replies.length} replies. Assert on each of them in turn.`;
    // A list that a test has collected need not hold a reply.
    const isCut = replies.length === 0 && (source === STREAM || this.id !== undefined);
    return { calls, fault, unheard: isCut ? [CUT_SHORT] : [] };
  }

  summary(opening = 'It held'): string {
    const methods = [...new Set(this.calls.map(({ method }) => method))];
    const ids = joinSome(this.strayIds.map((id) => show(id)));
    const parts = [
      methods.length > 0 && `${plural(this.calls.length, 'other message')} (${joinSome(methods)})`,
      ids !== '' && `a reply with the id ${ids}, but the request had the id ${show(this.id)}`,
    ];
    return `${opening} ${parts.filter(Boolean).join(' and ') || 'no messages'}.`;
  }

  private reject(fault: string): void {
    this.fault ??= fault;
  }

  /** An error has no id when the server refused the request before it read one. */
  private isOurs({ id }: Reply): boolean {
    return this.id === undefined || id === undefined || id === null || id === this.id;
  }
}
