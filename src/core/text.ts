import { checkThat } from './arguments.js';
import { isAsymmetric, isRegExp, type AsymmetricMatcher } from './kinds.js';
import { diffText, type Diff } from './message/explanation.js';
import { show } from './message/show.js';

/** The whole value as a string, a pattern found in it, or an asymmetric matcher. */
export type Text = string | RegExp | AsymmetricMatcher;

const LONGEST_INLINE_TEXT = 60;

export function isText(value: unknown): value is Text {
  return typeof value === 'string' || isRegExp(value) || isAsymmetric(value);
}

export const checkText = checkThat('a string, a RegExp or an asymmetric matcher', isText);

export function matchesText(received: string, expected: Text): boolean {
  if (typeof expected === 'string') return received === expected;
  // `search` ignores `lastIndex`, which makes `test` answer differently each time with /g.
  if (isRegExp(expected)) return received.search(expected) !== -1;
  return expected.asymmetricMatch(received);
}

/** One such as `expect.not.stringContaining(…)`, which says what must not be there. */
export function isInverse(expected: unknown): boolean {
  return isAsymmetric(expected) && (expected as { inverse?: unknown }).inverse === true;
}

/**
 * The one rule for a Text that is tried on several values: one of them must match, but an inverse
 * matcher must hold for all. Without a value there is no match.
 */
export function matchesAmong(
  received: readonly string[],
  expected: Text,
  matches: (value: string, expected: Text) => boolean = matchesText,
): boolean {
  const fits = (value: string): boolean => matches(value, expected);
  return isInverse(expected) ? received.length > 0 && received.every(fits) : received.some(fits);
}

export function describeText(expected: Text): string {
  return isRegExp(expected) ? `text matching ${show(expected)}` : show(expected);
}

interface TextComparison {
  expected?: string;
  received?: string;
  details?: Diff[];
}

/** Explains a comparison of texts: two lines when they are short, else a diff. */
export function compareText(expected: Text, received: string): TextComparison {
  const isLong = (text: Text): boolean =>
    typeof text === 'string' && (text.length > LONGEST_INLINE_TEXT || text.includes('\n'));
  return isLong(expected) || isLong(received)
    ? compareTextByDiff(expected, received)
    : inTwoLines(expected, received);
}

/** For output, which reads best as a diff at any length. A pattern has nothing to diff. */
export function compareTextByDiff(expected: Text, received: string): TextComparison {
  return typeof expected === 'string' && expected !== received
    ? { details: [diffText(expected, received)] }
    : inTwoLines(expected, received);
}

function inTwoLines(expected: Text, received: string): TextComparison {
  return { expected: describeText(expected), received: show(received) };
}

export function escapeForRegExp(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
}

/** Each wanted value takes a received one, and may move an earlier taker on. */
export function matchesInAnyOrder(received: readonly string[], wanted: readonly Text[]): boolean {
  const takers = new Map<number, Text>();
  const place = (text: Text, tried: Set<number>): boolean =>
    received.some((value, index) => {
      if (tried.has(index) || !matchesText(value, text)) return false;
      tried.add(index);
      const taker = takers.get(index);
      if (taker !== undefined && !place(taker, tried)) return false;
      takers.set(index, text);
      return true;
    });
  return received.length === wanted.length && wanted.every((text) => place(text, new Set()));
}
