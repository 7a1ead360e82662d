import zlib from 'node:zlib';
import { constants, isUtf8 } from 'node:buffer';
import { messageOf, settings, show, tooLarge, UsageError } from '../core/index.js';

type Inflate = (bytes: Buffer, options: { maxOutputLength: number }) => Buffer;

interface Coding {
  inflate: Inflate | undefined;
  /** The bytes that open it, for the codings that have them. */
  magic?: Buffer;
}

const gzip = { inflate: zlib.gunzipSync, magic: Buffer.of(0x1f, 0x8b) };

const CODINGS: Record<string, Coding> = {
  gzip,
  'x-gzip': gzip,
  br: { inflate: zlib.brotliDecompressSync },
  // Some servers leave out the zlib wrapper that `deflate` should have.
  deflate: {
    inflate: (bytes, options) =>
      ((bytes[0] ?? 0) & 0x0f) === 8
        ? zlib.inflateSync(bytes, options)
        : zlib.inflateRawSync(bytes, options),
  },
  zstd: {
    inflate: (zlib as { zstdDecompressSync?: Inflate }).zstdDecompressSync,
    magic: Buffer.of(0x28, 0xb5, 0x2f, 0xfd),
  },
};

/**
 * Undoes a Content-Encoding. Most clients have done so already but keep the header, so bytes that
 * are plainly not in that coding are left as they are.
 */
export function decompress(bytes: Buffer, contentEncoding = ''): Buffer {
  const names = contentEncoding
    .toLowerCase()
    .split(',')
    .map((name) => name.trim());
  return names.reduceRight((current, name) => undo(current, name), bytes);
}

function undo(bytes: Buffer, name: string): Buffer {
  if (!Object.hasOwn(CODINGS, name) || bytes.length === 0) return bytes;
  const { inflate, magic } = CODINGS[name] as Coding;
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
    throw new UsageError(
      `The body has Content-Encoding ${show(name)}, but does not decompress: ${messageOf(cause)}.`,
      { cause },
    );
  }
}
