import {
  formatBytes,
  isBytes,
  isError,
  isSubjectError,
  messageOf,
  onTestEnd,
  pause,
  settings,
  SubjectError,
  toBuffer,
  tooLarge,
  UsageError,
} from '../../core/index.js';

/** The stream under a body. `next` gives `undefined` at the end. */
export interface ByteSource {
  next(): Promise<unknown>;
  cancel(): void;
  /** Whoever opened it closes it in time, so it may be read by more than one test. */
  closesItself?: boolean;
}

const CHUNKS_BETWEEN_PAUSES = 256;
/** Keeps what a stream has sent, so that any number of matchers can read it from the start. */
export class StreamBuffer {
  size = 0;
  ended = false;
  /** How many chunks it came in. */
  pieces = 0;
  private store = Buffer.alloc(0);
  private chunkCount = 0;
  private failure?: UsageError;
  private waiting?: { done: Promise<void>; release: () => void };
  private readonly forget: () => void;

  constructor(private readonly source: ByteSource) {
    // An endless stream that a matcher left at its match would keep the runner from exiting.
    this.forget = onTestEnd(() => {
      this.close(new UsageError('The stream was closed when the test that first read it ended.'));
    });
    if (source.closesItself) this.forget();
  }

  from(offset: number): Buffer {
    return this.store.subarray(offset, this.size);
  }

  whole(): Buffer | undefined {
    this.throwIfFailed();
    return this.ended ? this.from(0) : undefined;
  }

  /** Waits for the next chunk or the end. Readers that wait at the same time share the wait. */
  async more(): Promise<void> {
    this.throwIfFailed();
    if (!this.waiting) {
      let release = (): void => undefined;
      const done = new Promise<void>((resolve) => (release = resolve));
      this.waiting = { done, release };
      void this.pull();
    }
    await this.waiting?.done;
    this.throwIfFailed();
  }

  close(reason: UsageError): void {
    if (this.ended) return;
    this.failure ??= reason;
    this.forget();
    this.source.cancel();
    this.waiting?.release();
  }

  private async pull(): Promise<void> {
    try {
      // A source that is always ready would never let the time limit's timer run.
      if (++this.chunkCount % CHUNKS_BETWEEN_PAUSES === 0) await pause(0);
      this.receive(await this.source.next());
    } catch (error) {
      const cause = isError(error) && error.cause ? ` (${messageOf(error.cause)})` : '';
      this.close(
        new SubjectError(
          `The body broke off after ${formatBytes(this.size)}: ${messageOf(error)}${cause}.`,
        ),
      );
    }
    this.waiting?.release();
    this.waiting = undefined;
  }

  private receive(chunk: unknown): void {
    if (this.failure !== undefined) return;
    if (chunk === undefined) {
      this.ended = true;
      this.forget();
      return;
    }
    const bytes = isBytes(chunk) ? toBuffer(chunk) : Buffer.from(chunk as string);
    const size = this.size + bytes.length;
    if (size > settings().maxBodyBytes) {
      // Not closed until the test ends: the user may still want to read it.
      this.failure = tooLarge('The body');
      return;
    }

    if (size > this.store.length) {
      const grown = Buffer.allocUnsafe(Math.max(size, this.store.length * 2));
      this.store.copy(grown, 0, 0, this.size);
      this.store = grown;
    }
    bytes.copy(this.store, this.size);
    this.size = size;
    this.pieces++;
  }

  private throwIfFailed(): void {
    if (!this.failure) return;
    // A new one each time, as an error is reworded for the assertion that it ends.
    const { message } = this.failure;
    throw isSubjectError(this.failure) ? new SubjectError(message) : new UsageError(message);
  }
}

export function alreadyRead(): UsageError {
  return new UsageError(
    'The body of this response has already been read, and the client does not keep it.\n' +
      'Call await buffered(response) before you read it, or assert on what you read.',
  );
}

/** For a client that gives the whole body at once. */
export function inOnePiece(bytes: Promise<unknown>): ByteSource {
  const pieces = [bytes];
  return { next: () => Promise.resolve(pieces.shift()), cancel: () => undefined };
}
