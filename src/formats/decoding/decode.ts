import { isAscii, isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { settings, show, SubjectError, withoutBom } from '../../core/index.js';
import { metaCharset } from './meta-charset/index.js';

/** HTML may declare its encoding in a `<meta>` tag; JSON is never guessed at. */
export type TextKind = 'text' | 'html' | 'json';

const BYTE_ORDER_MARKS = [
  { encoding: 'utf-8', mark: Buffer.of(0xef, 0xbb, 0xbf) },
  { encoding: 'utf-16le', mark: Buffer.of(0xff, 0xfe) },
  { encoding: 'utf-16be', mark: Buffer.of(0xfe, 0xff) },
];
const ESCAPE = 0x1b;
const XML_ENCODING = /^<\?xml\s[^>]*?\bencoding\s*=\s*["']([^"'>]+)/;

/** Decodes by BOM, then `charset`, then `<meta>` or `<?xml?>`, else as UTF-8 or by `fallbackCharset`. */
export function decodeText(bytes: Buffer, kind: TextKind, charset?: string): string {
  const decoder = decoderFor(knownEncoding(bytes, kind, charset) ?? settings().fallbackCharset);

  if (decoder.encoding === 'utf-8') {
    if (kind === 'json' && !isUtf8(bytes)) {
      throw new SubjectError(
        'The JSON is not valid UTF-8. Send it as UTF-8, or name its charset in Content-Type.',
      );
    }
    return withoutBom(bytes.toString('utf8'));
  }
  // Streaming avoids a shortcut in Node 20 and 22 that reads windows-1252 as Latin-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** `undefined` where it can only be guessed. */
export function knownEncoding(bytes: Buffer, kind: TextKind, charset?: string): string | undefined {
  const declared = encodingByMark(bytes) ?? (charset || declaredInside(bytes, kind));
  return declared ?? (kind === 'json' || isUtf8(bytes) ? 'utf-8' : undefined);
}

function encodingByMark(bytes: Buffer): string | undefined {
  return BYTE_ORDER_MARKS.find(({ mark }) => mark.equals(bytes.subarray(0, mark.length)))?.encoding;
}

function declaredInside(bytes: Buffer, kind: TextKind): string | undefined {
  // ASCII reads the same in every encoding that a tag can declare, but for ISO-2022-JP's escapes.
  if (kind === 'json' || (isAscii(bytes) && !bytes.includes(ESCAPE))) return undefined;
  return (kind === 'html' ? metaCharset(bytes) : undefined) ?? xmlEncoding(bytes);
}

function xmlEncoding(bytes: Buffer): string | undefined {
  const declared = XML_ENCODING.exec(bytes.toString('latin1', 0, 200))?.[1];
  // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
  return /^utf-?16/i.test(declared ?? '') ? 'utf-8' : declared;
}

export function decoderFor(label: string): TextDecoder {
  try {
    return new TextDecoder(label);
  } catch {
    throw new SubjectError(
      `The text declares the charset ${show(label)}, which is not a known one.`,
    );
  }
}
