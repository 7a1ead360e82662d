import { isUtf8 } from 'node:buffer';
import { crlfToLf } from '../../core/index.js';
import { decodeText } from '../../formats/decoding/index.js';
import type { Output } from './types.js';

// Controls that text never holds. Bell, backspace, form feed and escape do turn up in it.
// eslint-disable-next-line no-control-regex
const NOT_TEXT = /[\u0000-\u0006\u000e-\u001a\u001c-\u001f]/;

export function decode(bytes: Buffer): string {
  return decodeText(bytes, 'text');
}

export function isBinary(bytes: Buffer): boolean {
  const text = decode(bytes);
  return NOT_TEXT.test(text) || (!isUtf8(bytes) && text.includes('\ufffd'));
}

/** Decoded, with LF for CRLF, and with its final newline. */
export function wholeText({ bytes, isStripped }: Output): string {
  const text = crlfToLf(decode(bytes));
  return isStripped && text !== '' ? `${text}\n` : text;
}

/** The form in which two texts are compared: a final newline adds no line. */
export function comparableText(output: Output): string {
  const text = wholeText(output);
  return text.endsWith('\n') ? text.slice(0, -1) : text;
}

export function isSameBytes({ bytes, isStripped }: Output, expected: Buffer): boolean {
  if (!bytes.equals(expected.subarray(0, bytes.length))) return false;
  const rest = expected.toString('latin1', bytes.length);
  return rest === '' || (isStripped === true && /^\r?\n$/.test(rest));
}

/** For a file, which may hold either. In binary data a CR or a last LF is a byte like any other. */
export function isSameContent(output: Output, expected: Buffer): boolean {
  if (isBinary(expected)) return isSameBytes(output, expected);
  return comparableText(output) === comparableText({ bytes: expected });
}
