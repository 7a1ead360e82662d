import {
  isArray,
  isAsymmetric,
  isBytes,
  isObject,
  isRegExp,
  settings,
  type BlindSpot,
} from '../../core/index.js';
import { decoderFor, decodeText } from './decode.js';

/** Bytes that declare no charset and are not UTF-8 were read by `fallbackCharset`. */
export interface CharsetGuess extends BlindSpot {
  /** Whether the text that a matcher's arguments ask for may be in the bytes, but misread. */
  mayHide(args: readonly unknown[]): boolean;
}

const EVERY_BYTE = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
const NOT_ASCII = /\P{ASCII}/gu;
const CHARACTER_ESCAPE = /\\u\{([\da-f]+)\}|\\u([\da-f]{4})|\\x([\da-f]{2})|&#x([\da-f]+);/gi;
const NAMES_A_SCRIPT = /\\p\{(?:sc|script)/i;
const DEEPEST_SEARCHED = 20;

const PACKED: [kind: string, opening: RegExp][] = [
  ['gzip data', /^1f8b08/],
  ['a ZIP archive', /^504b0304/],
  ['zstd data', /^28b52ffd/],
  ['bzip2 data', /^425a683.314159/],
  ['xz data', /^fd377a585a00/],
  ['a 7z archive', /^377abcaf271c/],
  ['a PDF', /^255044462d/],
];
const UTF_16 = /^(?:(?:[0-7].00){4}|(?:00[0-7].){4})/;

export function guessAbout(bytes: Buffer): CharsetGuess {
  const charset = decoderFor(settings().fallbackCharset).encoding;
  // Any other charset than the default is one that the user has named.
  const alphabet = charset === 'windows-1252' ? decodeText(EVERY_BYTE, 'text', charset) : undefined;
  const mayBeMisread = (character: string): boolean =>
    alphabet?.includes(character) === false ||
    // One stray byte is enough to make a page that is otherwise UTF-8 read as something else.
    (charset !== 'utf-8' && bytes.includes(character));

  return {
    unseen: `The bytes declare no charset and are not UTF-8, so they were read as ${charset}, which is a guess.`,
    remedy: 'Name their charset in Content-Type, or with configure({ fallbackCharset }).',
    mayHide: (args) =>
      textsIn(args).some(
        (text) =>
          (alphabet && NAMES_A_SCRIPT.test(text)) ||
          unescaped(text).match(NOT_ASCII)?.some(mayBeMisread),
      ),
  };
}

/** Bytes whose words no search of their text would find. */
export function notPlainText(bytes: Buffer): BlindSpot | undefined {
  const opening = bytes.toString('hex', 0, 8);
  const [kind] = PACKED.find(([, pattern]) => pattern.test(opening)) ?? [];
  if (kind) {
    return {
      unseen: `The body is ${kind}, whose content is not read as text.`,
      remedy: 'Unpack it, and assert on what it holds.',
    };
  }
  if (!UTF_16.test(opening) || /^0+$/.test(opening)) return undefined;
  return {
    unseen: 'The body may be UTF-16, but has no byte-order mark or charset that says so.',
    remedy: 'Name its charset in Content-Type, or decode it yourself.',
  };
}

/** The strings and patterns at any depth of an expectation, its keys included. */
export function textsIn(value: unknown, depth = 0): string[] {
  if (typeof value === 'string') return [value];
  if (isRegExp(value)) return [value.source];
  if (!isObject(value) || isBytes(value) || depth > DEEPEST_SEARCHED) return [];
  if (isArray(value)) return value.flatMap((item) => textsIn(item, depth + 1));
  const parts = isAsymmetric(value) ? [value.sample] : Object.entries(value).flat();
  return parts.flatMap((part) => textsIn(part, depth + 1));
}

function unescaped(text: string): string {
  return text.replace(CHARACTER_ESCAPE, (escape, ...digits: (string | undefined)[]) => {
    const code = Number.parseInt(digits.find((group) => group !== undefined) ?? '', 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : escape;
  });
}
