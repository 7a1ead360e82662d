import { constants, isUtf8 } from 'node:buffer';
import { pipeline, Readable, type Transform } from 'node:stream';
import zlib from 'node:zlib';
import { messageOf, settings, show, SubjectError, tooLarge, UsageError } from '../../core/index.js';

type Inflate = (bytes: Buffer, options: { maxOutputLength: number }) => Buffer;

interface Coding {
  /** Both are absent where this version of Node lacks the algorithm. */
  inflate?: Inflate;
  createStream?: () => Transform;
  /** The bytes that open it, for the codings that have them. */
  magic?: Buffer;
}

const UNREAD_CODINGS = /^(?:(?:x-)?compress|aes128gcm|dcb|dcz|exi|pack200-gzip)$/;

const newer = zlib as { zstdDecompressSync?: Inflate; createZstdDecompress?: () => Transform };

/** `start` is the first bytes of the body. */
function codingOf(name: string, start: Buffer): Coding | undefined {
  switch (name) {
    case 'gzip':
    case 'x-gzip':
      return {
        inflate: zlib.gunzipSync,
        createStream: zlib.createGunzip,
        magic: Buffer.of(0x1f, 0x8b),
      };
    case 'br':
      return { inflate: zlib.brotliDecompressSync, createStream: zlib.createBrotliDecompress };
    case 'deflate':
      // Some servers leave out the zlib wrapper that it should have.
      return ((start[0] ?? 0) & 0x0f) === 8
        ? { inflate: zlib.inflateSync, createStream: zlib.createInflate }
        : { inflate: zlib.inflateRawSync, createStream: zlib.createInflateRaw };
    case 'zstd':
      return {
        inflate: newer.zstdDecompressSync,
        createStream: newer.createZstdDecompress,
        magic: Buffer.of(0x28, 0xb5, 0x2f, 0xfd),
      };
    default:
      return undefined;
  }
}

function namesIn(contentEncoding: string): string[] {
  return contentEncoding.split(',').map((name) => name.trim().toLowerCase());
}

/**
 * Undoes a Content-Encoding. Most clients have done so already but keep the header, so bytes that
 * are plainly not in that coding are left as they are.
 */
export function decompress(bytes: Buffer, contentEncoding: string): Buffer {
  return namesIn(contentEncoding).reduceRight(undo, bytes);
}

function undo(bytes: Buffer, name: string): Buffer {
  const coding = codingOf(name, bytes);
  // Servers put a charset or "none" there too, which is no coding at all.
  if (bytes.length === 0 || (!coding && !UNREAD_CODINGS.test(name))) return bytes;
  const { inflate, magic } = coding ?? {};
  if (magic && !magic.equals(bytes.subarray(0, magic.length))) return bytes;
  if (!inflate) {
    throw new UsageError(
      `The body is compressed with ${name}, which this version of Node cannot read.`,
    );
  }

  try {
    const maxOutputLength = Math.min(Math.floor(settings().maxBodyBytes), constants.MAX_LENGTH);
    const inflated = inflate(bytes, { maxOutputLength });
    // Plain text can open with a byte that is, by chance, a whole and empty stream.
    return inflated.length === 0 && !magic && isUtf8(bytes) && bytes.length > 2 ? bytes : inflated;
  } catch (cause) {
    if ((cause as { code?: string }).code === 'ERR_BUFFER_TOO_LARGE') {
      throw tooLarge('The decompressed body');
    }
    if (!magic && isUtf8(bytes)) return bytes;
    throw new SubjectError(
      `The body has Content-Encoding ${show(name)}, but does not decompress: ${messageOf(cause)}.`,
      { cause },
    );
  }
}

/** The same for a body as it arrives from a server. A coding that Node lacks is left as it is. */
export function decompressStream(
  chunks: AsyncIterable<Buffer>,
  contentEncoding: string,
): AsyncIterable<Buffer> {
  return namesIn(contentEncoding).reduceRight(undoInStream, chunks);
}

async function* undoInStream(chunks: AsyncIterable<Buffer>, name: string): AsyncIterable<Buffer> {
  const iterator = chunks[Symbol.asyncIterator]();
  const first = await iterator.next();
  if (first.done) return;
  const start = first.value;

  async function* all(): AsyncIterable<Buffer> {
    yield start;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  const decompressor = codingOf(name, start)?.createStream?.();
  // An error reaches the reader through the last stream.
  yield* decompressor ? pipeline(Readable.from(all()), decompressor, () => undefined) : all();
}
