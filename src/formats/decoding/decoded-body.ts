import {
  checkSize,
  settings,
  sharedState,
  UsageError,
  withoutBom,
  type BlindSpot,
} from '../../core/index.js';
import { guessAbout, notPlainText, textsIn, type CharsetGuess } from './blind-spots.js';
import { decodeText, knownEncoding, type TextKind } from './decode.js';
import { parseMediaType, type MediaType } from './media-type.js';

/** A body in the rawest form that is still to be had: some clients keep only what they parsed. */
export type RawBody = { bytes: Buffer } | { text: string } | { data: unknown };

/** A whole body, with everything that has been derived from it. */
export class DecodedBody {
  private readonly derived = new Map<string, unknown>();
  private fallbackCharset = settings().fallbackCharset;
  /** As what it was last read. */
  private kind?: TextKind;

  constructor(
    readonly source: RawBody,
    readonly contentType?: string,
  ) {}

  /** Computes once per body. `key` must name every option and setting that changes the result. */
  derive<Result>(key: string, compute: () => Result): Result {
    if (this.fallbackCharset !== settings().fallbackCharset) {
      this.fallbackCharset = settings().fallbackCharset;
      this.derived.clear();
    }
    if (!this.derived.has(key)) this.derived.set(key, compute());
    return this.derived.get(key) as Result;
  }

  get mediaType(): MediaType {
    return this.derive('media-type', () => parseMediaType(this.contentType));
  }

  /** Without a byte-order mark. Parsed data is written as JSON again, so its layout is lost. */
  text(kind: TextKind = this.mediaType.type === 'text/html' ? 'html' : 'text'): string {
    const { source } = this;
    this.kind = kind;
    return this.derive(`text:${kind}`, () => {
      if ('text' in source) return withoutBom(source.text);
      if ('data' in source) return serialise(source.data);
      return decodeText(source.bytes, kind, this.mediaType.parameters.charset);
    });
  }

  /** Set when its text was read by a charset that nothing declares. */
  get charsetGuess(): CharsetGuess | undefined {
    const { source, kind } = this;
    if (!('bytes' in source) || !kind || this.notText) return undefined;
    return this.derive(`guess:${kind}`, () =>
      knownEncoding(source.bytes, kind, this.mediaType.parameters.charset)
        ? undefined
        : guessAbout(source.bytes),
    );
  }

  /** Set when it is packed, or in some other way not the text that it was read as. */
  get notText(): BlindSpot | undefined {
    const isDeclaredWide = /^utf-?16/i.test(this.mediaType.parameters.charset ?? '');
    if ('data' in this.source || !this.kind || isDeclaredWide) return undefined;
    return notPlainText(
      'bytes' in this.source ? this.source.bytes : Buffer.from(this.source.text.slice(0, 8)),
    );
  }

  /** What could hide the text that a matcher's arguments ask for. */
  blindSpotsFor(args: readonly unknown[]): (BlindSpot | undefined | false)[] {
    const { charsetGuess, notText } = this;
    return [
      charsetGuess?.mayHide(args) && charsetGuess,
      notText && textsIn(args).some((text) => text !== '') && notText,
    ];
  }

  /** Exact when the source is bytes; otherwise the text as UTF-8. */
  bytes(): Buffer {
    const { source } = this;
    if ('bytes' in source) return source.bytes;
    return this.derive('bytes', () => Buffer.from('text' in source ? source.text : this.text()));
  }
}

function serialise(data: unknown): string {
  try {
    return JSON.stringify(data);
  } catch (cause) {
    throw new UsageError('The body is data that cannot be written as JSON text.', { cause });
  }
}

const RECENT_CONTENTS = 4;
const recent = sharedState<DecodedBody[]>('recent-contents', () => []);

/**
 * The content for a string or for bytes. Neither can key a WeakMap (bytes can change), so the last
 * few are kept and compared: that is how twenty assertions on one page parse it once.
 */
export function decodedBody(source: RawBody, contentType?: string): DecodedBody {
  if ('data' in source) return new DecodedBody(source, contentType);
  checkSourceSize(source);

  const index = recent.findIndex(
    (content) => content.contentType === contentType && isSame(content.source, source),
  );
  const [known] = index === -1 ? [] : recent.splice(index, 1);
  const content =
    known ??
    new DecodedBody('bytes' in source ? { bytes: Buffer.from(source.bytes) } : source, contentType);
  recent.unshift(content);
  recent.splice(RECENT_CONTENTS);
  return content;
}

export function checkSourceSize(source: RawBody): void {
  if ('bytes' in source) checkSize(source.bytes.length, 'The body');
  // Counting bytes reads the whole text, and a UTF-16 unit is at most three of them.
  if ('text' in source && source.text.length * 3 > settings().maxBodyBytes) {
    checkSize(Buffer.byteLength(source.text), 'The body');
  }
}

function isSame(a: RawBody, b: RawBody): boolean {
  if ('text' in a && 'text' in b) return a.text === b.text;
  return 'bytes' in a && 'bytes' in b && a.bytes.equals(b.bytes);
}
