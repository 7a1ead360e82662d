import { matchesText, type Text } from '../../core/index.js';

// To HTML only these five characters are whitespace: a no-break space is content.
const SPACES = /[ \t\n\r\f]+/g;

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

/** Compares with an element's text, in which whitespace is normalised. */
export function matchesReadable(received: string, expected: Text): boolean {
  return matchesText(received, typeof expected === 'string' ? readableText(expected) : expected);
}
