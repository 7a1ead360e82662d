import { randomUUID } from 'node:crypto';
import { TextDecoder } from 'node:util';
import { SubjectError } from '../../core/index.js';
import { decodeText } from '../decoding/index.js';
import { NO_FILE, type FormEntry } from './entries.js';

export interface Charset {
  /** As the Encoding standard spells it. */
  name: string;
  encode(text: string): Buffer;
}

const UTF_8: Charset = { name: 'UTF-8', encode: (text) => Buffer.from(text) };
const SINGLE_BYTE = /^(?:windows-|iso-8859-|koi8-|ibm866|macintosh|x-mac-)/;
const UPPER_CASE_NAME = /^(?:iso|koi8|ibm|euc|gbk)/;
const MIXED_CASE_NAMES: Record<string, string> = { shift_jis: 'Shift_JIS', big5: 'Big5' };

/** The first of the labels that names a charset, or else UTF-8. */
export function charsetFor(labels: readonly string[]): Charset {
  const decoder = labels.map(decoderOrNone).find(Boolean);
  if (!decoder || decoder.encoding.startsWith('utf-')) return UTF_8;

  const { encoding } = decoder;
  const name = UPPER_CASE_NAME.test(encoding)
    ? encoding.toUpperCase()
    : (MIXED_CASE_NAMES[encoding] ?? encoding);
  const upperHalf = Buffer.from(Array.from({ length: 128 }, (_, index) => 128 + index));
  const alphabet = SINGLE_BYTE.test(encoding) ? decodeText(upperHalf, 'text', encoding) : undefined;
  const asByte = (character: string): string => {
    if (alphabet === undefined) {
      throw new SubjectError(
        `The form is sent in ${name}, in which only ASCII can be written here.`,
      );
    }
    const index = character === '\ufffd' ? -1 : alphabet.indexOf(character);
    return index === -1 ? `&#${character.codePointAt(0)};` : String.fromCharCode(128 + index);
  };
  return { name, encode: (text) => Buffer.from(text.replace(/\P{ASCII}/gu, asByte), 'latin1') };
}

function decoderOrNone(label: string): TextDecoder | undefined {
  try {
    return new TextDecoder(label);
  } catch {
    return undefined;
  }
}

export function urlEncoded(entries: FormEntry[], charset: Charset): string {
  const escape = (text: string): string =>
    charset
      .encode(text)
      .toString('latin1')
      .replace(/[^\w*. -]/g, percentEncoded)
      .replaceAll(' ', '+');
  return entries.map((entry) => asText(entry).map(escape).join('=')).join('&');
}

export function plainText(entries: FormEntry[], charset: Charset): Buffer {
  return charset.encode(entries.map((entry) => `${asText(entry).join('=')}\r\n`).join(''));
}

export async function multipart(
  entries: FormEntry[],
  charset: Charset,
): Promise<{ type: string; body: Buffer }> {
  const boundary = `----FormBoundary${randomUUID()}`;
  const quoted = (text: string): string => `"${text.replace(/["\r\n]/g, percentEncoded)}"`;
  const parts: Buffer[] = [];

  for (const [name, value] of entries) {
    let head = `--${boundary}\r\nContent-Disposition: form-data; name=${quoted(withCrlf(name))}`;
    if (typeof value !== 'string') {
      const type = value?.type || 'application/octet-stream';
      head += `; filename=${quoted(fileName(value))}\r\nContent-Type: ${type}`;
    }
    const content =
      typeof value === 'string'
        ? charset.encode(withCrlf(value))
        : Buffer.from((await value?.arrayBuffer()) ?? new ArrayBuffer(0));
    parts.push(charset.encode(`${head}\r\n\r\n`), content, Buffer.from('\r\n'));
  }
  parts.push(Buffer.from(`--${boundary}--\r\n`));
  return { type: `multipart/form-data; boundary=${boundary}`, body: Buffer.concat(parts) };
}

/** Outside multipart, a browser sends only the name of a file. */
function asText([name, value]: FormEntry): string[] {
  return [name, typeof value === 'string' ? value : fileName(value)].map(withCrlf);
}

function fileName(file: Blob | typeof NO_FILE): string {
  if (file === NO_FILE) return '';
  return 'name' in file ? String(file.name) : 'blob';
}

function withCrlf(text: string): string {
  return text.replace(/\r\n?|\n/g, '\r\n');
}

function percentEncoded(byte: string): string {
  return `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
}
