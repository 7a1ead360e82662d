import { randomUUID } from 'node:crypto';
import { createScanner } from 'jsonc-parser';
import { formatNumber, SubjectError } from '../../../core/index.js';

const LONG_INTEGER = /^(-?\d{16,})(?:\.0+)?$/;
/** Turning digits into a bigint and back takes more than linear time. */
const MOST_DIGITS = 10_000;

/** JSON text in which each big integer is a string with a unique prefix, to get past `JSON.parse`. */
export function quoteBigIntegers(text: string, what: string): { quoted: string; prefix: string } {
  const prefix = randomUUID();
  const pieces: string[] = [];
  let copied = 0;
  for (const { start, end, digits } of bigIntegersIn(text)) {
    if (digits.length > MOST_DIGITS) {
      const limit = formatNumber(MOST_DIGITS);
      throw new SubjectError(`${what} holds an integer longer than the limit of ${limit} digits.`);
    }
    pieces.push(text.slice(copied, start), `"${prefix}${digits}"`);
    copied = end;
  }
  pieces.push(text.slice(copied));
  return { quoted: pieces.join(''), prefix };
}

function* bigIntegersIn(text: string): Generator<{ start: number; end: number; digits: string }> {
  const scanner = createScanner(text, true);
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const [start, end] = [scanner.getTokenOffset(), scanner.getPosition()];
    const digits = LONG_INTEGER.exec(text.slice(start, end))?.[1];
    if (digits && !Number.isSafeInteger(Number(digits))) yield { start, end, digits };
  }
}
