import { matchesAmong, type Text } from '../../core/index.js';

// To HTML only these five characters are whitespace: a no-break space is content.
const SPACES = /[ \t\n\r\f]+/g;

// Soft hyphens and characters without width. A joiner shapes emoji and Arabic or Indic letters, so
// it is invisible only after the alphabets up to Cyrillic.
const INVISIBLE = /[\u00ad\u200b\u2060\ufeff]|\u034f|(?<![^\0-\u052f])(?:\u200c|\u200d)+/g;

export function withoutInvisible(text: string): string {
  return text.replace(INVISIBLE, '');
}

export function collapseSpaces(text: string): string {
  return text.replace(SPACES, ' ').replace(/^ | $/g, '');
}

/** The items of a list such as `class`. */
export function splitOnSpaces(text: string): string[] {
  return text.split(SPACES).filter(Boolean);
}

export function wordSet(words: string): ReadonlySet<string> {
  return new Set(splitOnSpaces(words));
}

/** Text as a reader takes it in: any run of any kind of space is one, and accents are composed. */
export function readableText(text: string): string {
  return text
    .replace(/[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/g, '')
    .replace(/\s{2,}|[^\S ]/g, ' ')
    .trim()
    .normalize();
}

/** Compares with an element's text, or its readings, in which whitespace is normalised. */
export function matchesReadable(received: string | readonly string[], expected: Text): boolean {
  const readings = new Set([received].flat());
  for (const text of readings) readings.add(readableText(withoutInvisible(text)));
  const wanted = typeof expected === 'string' ? readableText(expected) : expected;
  return matchesAmong([...readings], wanted);
}
