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

export function describeText(expected: Text): string {
  return isRegExp(expected) ? `text matching ${show(expected)}` : show(expected);
}

/** Explains a comparison of texts: two lines when they are short, else a diff. */
export function compareText(
  expected: Text,
  received: string,
): { expected?: string; received?: string; details?: Diff[] } {
  if (typeof expected === 'string' && expected !== received) {
    const isLong = (text: string): boolean =>
      text.length > LONGEST_INLINE_TEXT || text.includes('\n');
    if (isLong(expected) || isLong(received)) return { details: [diffText(expected, received)] };
  }
  return { expected: describeText(expected), received: show(received) };
}
