import {
  isUsageError,
  onTestEnd,
  pause,
  settings,
  show,
  startTimer,
  tooLarge,
  tooSlow,
  type UsageError,
} from '../../../core/index.js';
import { parseJson } from '../../../formats/json/index.js';
import type { Exchange } from '../reply/exchange.js';
import { fieldAt, isCall, toMessage, type Call } from '../reply/messages.js';
import { refusal } from '../reply/redact.js';
import { Transcript } from '../reply/transcript.js';
import { serialise, toMessageText, type Envelope, type Outgoing } from '../request/envelope.js';
import {
  acknowledges,
  concernedBy,
  nameRequest,
  notSubscribed,
  replyTo,
  type Answer,
  type Transport,
} from './transport.js';

const GREETINGS = ['server/discover', 'initialize'];

/** The server's end of a channel: a process, an object in memory or an event stream. */
export interface Peer {
  name: string;
  /** Rejects if the server cannot be started. */
  start(receiver: Receiver): Promise<void>;
  write(message: string): void;
  /** Lets the server finish. */
  close(): Promise<void>;
  /** Ends it at once. */
  kill(): void;
  /** Names a line that is no message. `fault` is given where it was meant as one. */
  describeStray?: (line: string, fault: string | undefined) => string;
  log?: () => string | undefined;
}

export interface Receiver {
  receive(line: string): void;
  /** No more will come. `reason` is a whole sentence. */
  end(reason: string): void;
}

interface Pending {
  transcript: Transcript;
  /** How much it has been sent. */
  size: number;
  settle(failure?: string): void;
}

/** One line of messages in each direction, on which replies are known by their ids. */
export class Channel implements Transport, Receiver {
  readonly isChannel = true;
  readonly name: string;
  private readonly pending = new Map<unknown, Pending>();
  private readonly forget: () => void;
  private endedBecause?: string;
  private breach?: string;
  private subscription?: Outgoing;
  private isSubscribed = false;

  constructor(private readonly peer: Peer) {
    this.name = peer.name;
    this.forget = onTestEnd(() => {
      this.end(
        'The connection was closed when the test that made it ended.\nTo share a client, make it in beforeAll.',
      );
      peer.kill();
    });
  }

  listen(envelope: Envelope, subscription?: Outgoing): void {
    this.subscription = subscription;
    if (subscription) this.peer.write(toMessageText(envelope, subscription));
  }

  async deliver(envelope: Envelope, outgoing: Outgoing): Promise<Answer> {
    const { id } = outgoing;
    const text = toMessageText(envelope, outgoing);
    const about = { where: nameRequest(outgoing), serverLog: this.peer.log };
    if (this.endedBecause !== undefined) throw this.failure(about, this.endedBecause);
    if (id === undefined) {
      this.peer.write(text);
      await pause(0);
      return { exchange: { ...about, fault: 'That was a notification, which has no reply.' } };
    }

    const transcript = new Transcript('What the server sent', id);
    const failure = await this.waitForReply(id, transcript, text);
    // As over HTTP, what is sent in the same breath counts; and the log comes on another pipe.
    await pause(0);
    this.pending.delete(id);
    if (failure !== undefined) throw this.failure(about, failure);

    const unheard = this.subscription && !this.isSubscribed ? [notSubscribed('is not open')] : [];
    return { exchange: { ...transcript.toExchange(), ...about, unheard, breach: this.breach } };
  }

  async close(): Promise<void> {
    this.end('The client has been closed.');
    await this.peer.close();
    this.forget();
  }

  receive(line: string): void {
    if (line.trim() === '') return;
    const { value, fault } = parse(line);
    if (fault !== undefined) return this.noteStray(line, fault);
    const message = toMessage(value);
    const id = fieldAt(value, 'id');

    if (typeof message === 'string') {
      const meantFor = this.pending.get(id);
      if (meantFor) this.give(meantFor, value, line);
      else this.noteStray(line, `It is not JSON-RPC: ${message}.`);
    } else if (isCall(message)) {
      this.receiveCall(message, value, line);
    } else if (this.subscription && id === this.subscription.id) {
      this.isSubscribed = false;
    } else {
      // One that belongs to no request is an error without an id, or helps to explain a time-out.
      const owner = this.pending.get(id);
      const concerned = owner ? [owner] : this.pending.values();
      for (const pending of concerned) this.give(pending, value, line);
    }
  }

  end(reason: string): void {
    this.endedBecause ??= reason;
    for (const pending of this.pending.values()) pending.settle(reason);
  }

  /** Resolves to why there is none. */
  private waitForReply(
    id: unknown,
    transcript: Transcript,
    request: string,
  ): Promise<string | undefined> {
    return new Promise((resolve) => {
      const cancelTimer = startTimer(settings().timeout, () =>
        resolve(
          `No reply came. ${transcript.summary('The server sent')}\n\n${tooSlow('The request').message}`,
        ),
      );
      const settle = (failure?: string): void => {
        cancelTimer();
        resolve(failure);
      };
      this.pending.set(id, { transcript, size: 0, settle });
      this.peer.write(request);
    });
  }

  private receiveCall(call: Call, value: unknown, line: string): void {
    if (this.subscription && acknowledges(call, this.subscription)) {
      this.isSubscribed = true;
      return;
    }
    for (const pending of concernedBy(call, this.pending)) this.give(pending, value, line);
    if (call.id !== undefined) this.peer.write(serialise(replyTo(call)));
  }

  private give(pending: Pending, value: unknown, line: string): void {
    pending.size += line.length;
    if (pending.size > settings().maxBodyBytes) {
      return pending.settle(tooLarge('What the server sent').message);
    }
    pending.transcript.add(value);
    if (pending.transcript.isSettled) pending.settle();
  }

  private noteStray(line: string, fault: string): void {
    // Output without a line break spoils the message after it, which would be waited for in vain.
    const holdsMessage = line.includes('"jsonrpc"');
    if (this.breach !== undefined && !holdsMessage) return;
    const wasMeantAsOne = holdsMessage && line.startsWith('{"');
    const breach =
      this.peer.describeStray?.(line, wasMeantAsOne ? fault : undefined) ??
      `The server sent ${show(line)}, which is no message.\n${fault}`;
    this.breach = breach;
    if (holdsMessage) for (const pending of this.pending.values()) pending.settle(breach);
  }

  private failure(about: Exchange, cause: string): UsageError {
    const where = GREETINGS.includes(about.where ?? '')
      ? `mcpClient could not connect: ${this.name}`
      : about.where;
    return refusal({ ...about, where }, ...new Set([cause, this.breach]));
  }
}

function parse(line: string): { value?: unknown; fault?: string } {
  try {
    return { value: parseJson(line, 'It') };
  } catch (error) {
    if (!isUsageError(error)) throw error;
    return { fault: error.message };
  }
}
